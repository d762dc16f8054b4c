#include "equilibrium/rock_data.hpp"

namespace slabflux {

const std::string& Rock::name() const { return data_->name; }
double Rock::usual_h2o() const { return data_->usual_h2o; }
double Rock::usual_co2() const { return data_->usual_co2; }
double Rock::min_pressure() const {
  return std::visit([](const auto& kind) { return kind.min_pressure; }, data_->kind);
}
double Rock::max_pressure() const {
  return std::visit([](const auto& kind) { return kind.max_pressure; }, data_->kind);
}

std::string detail::rock_label(const Rock& rock) {
  const std::string& set = RockData::of(rock).set;
  return set.empty() ? rock.name() : set + '/' + rock.name();
}

}  // namespace slabflux
