#include "equilibrium/fitted/points.hpp"

#include "equilibrium/fitted/scalar.hpp"

namespace slabflux::detail {

double evaluate(const PressureFit& fit, double pressure) {
  return scalar::fit_value(fit, pressure, 1 / pressure);
}

Equilibrium solve_point(const Fit& fit, double pressure, double temperature, Bulk bulk) {
  const scalar::Partition p =
      scalar::partition(fit, pressure, temperature, scalar::co2_share(bulk.h2o, bulk.co2));
  const scalar::Masses m = scalar::masses(bulk.h2o, bulk.co2);
  const scalar::Contents c = contents(split(scalar::find_root<false>(p, m), m));
  return {c.fluid_fraction, c.fluid_co2, c.solid_h2o, c.solid_co2, c.porosity};
}

Bulk saturation(const Fit& fit, double pressure) {
  constexpr double any_temperature = 1000;
  const scalar::Partition p = scalar::partition(fit, pressure, any_temperature, 0);
  return {p.cap_h, p.cap_c};
}

}  // namespace slabflux::detail
