#include "equilibrium/coverage.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "constants.hpp"
#include "equilibrium/rock_data.hpp"

namespace slabflux::detail {
namespace {

const RockTable* table_of(const Rock& rock) {
  return std::get_if<RockTable>(&RockData::of(rock).kind);
}

}  // namespace

std::vector<Edge> edges_of(const Rock& rock) {
  const RockTable* table = table_of(rock);
  std::vector<Edge> edges;
  if (table == nullptr || rock.min_pressure() > 0.41) {
    edges.push_back({true, false, rock.min_pressure()});
  }
  edges.push_back({true, true, rock.max_pressure()});
  if (table == nullptr) return edges;
  if (table->min_temperature > zero_celsius + 201) {
    edges.push_back({false, false, table->min_temperature});
  }
  edges.push_back({false, true, table->max_temperature});
  return edges;
}

std::string describe_range(const Rock& rock, const Edge& edge) {
  const RockTable* table = table_of(rock);
  if (table == nullptr || edge.of_pressure) {
    return fmt::format("pressure is outside the {} of {} ({:g} to {:g} GPa)",
                       table != nullptr ? "table" : "fit", rock_label(rock), rock.min_pressure(),
                       rock.max_pressure());
  }
  return fmt::format("temperature is outside the table of {} ({:g} to {:g} C)", rock_label(rock),
                     table->min_temperature - zero_celsius, table->max_temperature - zero_celsius);
}

std::string describe_remedy(const Rock& rock) {
  return table_of(rock) != nullptr ? "the table's edge stands in"
                                   : "coefficients are held at the nearer end of the fit";
}

std::vector<std::string> range_warnings(const Rock& rock, std::span<const double> pressures,
                                        std::span<const double> temperatures) {
  std::vector<std::string> warnings;
  for (const Edge& edge : edges_of(rock)) {
    if (std::ranges::any_of(edge.of_pressure ? pressures : temperatures,
                            [&](double value) { return edge.passed_by(value); })) {
      warnings.push_back(describe_range(rock, edge) + "; " + describe_remedy(rock));
    }
  }
  warnings.erase(std::unique(warnings.begin(), warnings.end()), warnings.end());
  return warnings;
}

}  // namespace slabflux::detail
