#pragma once

#include <cstddef>

#include "equilibrium/fitted/fit.hpp"
#include "slabflux/equilibrium/equilibrium.hpp"

// The equilibrium of a fitted rock, for points that have been checked.
namespace slabflux::detail {

Equilibrium solve_point(const Fit& fit, double pressure, double temperature, Bulk bulk);

/// On the widest instruction set that the processor has.
void solve_points(const Fit& rock, const Points& points, const EquilibriumArrays& results,
                  std::size_t count);

/// The most H2O and the most CO2 that the solid holds, each alone.
Bulk saturation(const Fit& fit, double pressure);

}  // namespace slabflux::detail
