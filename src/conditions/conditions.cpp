#include "conditions/conditions.hpp"

#include "conditions/conduction.hpp"
#include "conditions/paths.hpp"
#include "numerics/interpolate.hpp"

namespace slabflux::detail {
namespace {

class HistoryConditions : public Conditions {
 public:
  explicit HistoryConditions(const History& history)
      : start_(history.rows.front().time), rows_(history.rows) {
    for (HistoryRow& row : rows_) {
      row.time -= start_;
    }
  }

  [[nodiscard]] double start_time() const override { return start_; }

  [[nodiscard]] std::vector<double> stops() const override {
    std::vector<double> times;
    for (const HistoryRow& row : std::span(rows_).subspan(1)) {
      times.push_back(row.time);
    }
    return times;
  }

  void evaluate(double time, Ambient& ambient) const override {
    std::ranges::fill(ambient.pressure,
                      interpolate(rows_, &HistoryRow::time, &HistoryRow::pressure, time));
    std::ranges::fill(ambient.temperature,
                      interpolate(rows_, &HistoryRow::time, &HistoryRow::temperature, time));
  }

 private:
  double start_;
  std::vector<HistoryRow> rows_;
};

}  // namespace

std::unique_ptr<Conditions> make_conditions(const Setting& setting,
                                            std::span<const double> below_top) {
  if (const auto* history = std::get_if<History>(&setting)) {
    return std::make_unique<HistoryConditions>(*history);
  }
  const auto& [slab, temperature] = std::get<Descent>(setting);
  if (const auto* conduction = std::get_if<Conduction>(&temperature)) {
    return std::make_unique<ConductionConditions>(slab, *conduction, below_top);
  }
  return std::make_unique<PathConditions>(slab, std::get<PathTemperatures>(temperature), below_top);
}

}  // namespace slabflux::detail
