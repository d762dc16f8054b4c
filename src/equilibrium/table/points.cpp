#include "equilibrium/table/points.hpp"

#include <limits>

#include "constants.hpp"
#include "equilibrium/table/solve.hpp"

namespace slabflux::detail {
namespace {

Equilibrium equilibrium_of(const Split& parts) {
  const double solid = 1 + parts.solid.total();
  const double fluid = parts.fluid.total();
  const double per_solid = 1 / solid;
  return {fluid / (solid + fluid),
          fluid > 0 ? parts.fluid.co2 / fluid : std::numeric_limits<double>::quiet_NaN(),
          parts.solid.h2o * per_solid, parts.solid.co2 * per_solid,
          fluid / (fluid + solid * (fluid_density / solid_density))};
}

}  // namespace

Equilibrium solve_point(const RockTable& table, double pressure, double temperature, Bulk bulk) {
  const TieLines& lines = table.packed->lines();
  const Fan fan(lines, Locator(lines).square(pressure, temperature));
  const Masses masses = masses_of(bulk.h2o, bulk.co2);
  int segment = guess_segment(fan, masses);
  return equilibrium_of(split_on(fan, masses, segment));
}

void solve_points(const RockTable& table, const Points& points, const EquilibriumArrays& results,
                  std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) {
    const auto at = [i](std::span<const double> v) { return v[std::min(i, v.size() - 1)]; };
    const Equilibrium e = solve_point(table, at(points.pressure), at(points.temperature),
                                      {at(points.h2o), at(points.co2)});
    const auto put = [i](std::span<double> v, double value) {
      if (!v.empty()) v[i] = value;
    };
    put(results.fluid_fraction, e.fluid_fraction);
    put(results.fluid_co2, e.fluid_co2);
    put(results.solid_h2o, e.solid_h2o);
    put(results.solid_co2, e.solid_co2);
    put(results.porosity, e.porosity);
  }
}

Bulk saturation(const RockTable& table, double pressure) {
  const TieLines& lines = table.packed->lines();
  const TableAxis& axis = lines.temperature;
  Masses most;
  for (int i = 0; i < axis.count; ++i) {
    const double temperature = std::lerp(axis.low, axis.high, i / (axis.count - 1.0));
    const Fan fan(lines, Locator(lines).square(pressure, temperature));
    most = {std::max(most.h2o, fan[0].a), std::max(most.co2, fan[lines.per_node - 1].b)};
  }
  return {most.h2o / (1 + most.h2o), most.co2 / (1 + most.co2)};
}

}  // namespace slabflux::detail
