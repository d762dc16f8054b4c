#pragma once

#include <cstddef>

#include "equilibrium/table/table.hpp"
#include "equilibrium/volatiles.hpp"
#include "slabflux/equilibrium/equilibrium.hpp"

// The equilibrium of a table rock, for points that have been checked.
namespace slabflux::detail {

Equilibrium solve_point(const RockTable& table, double pressure, double temperature, Bulk bulk);

void solve_points(const RockTable& table, const Points& points, const EquilibriumArrays& results,
                  std::size_t count);

/// The most H2O and the most CO2 that the solid holds at any temperature, each alone.
Bulk saturation(const RockTable& table, double pressure);

}  // namespace slabflux::detail
