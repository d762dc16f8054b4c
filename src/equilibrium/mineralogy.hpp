#pragma once

#include <array>

#include "equilibrium/table/tie_lines.hpp"
#include "equilibrium/volatiles.hpp"
#include "slabflux/equilibrium/rock.hpp"

namespace slabflux::detail {

struct Mineralogy {
  double density;                                     // of the solid, kg/m³
  std::array<double, mineral_names.size()> minerals;  // mass fractions of the solid
};

/// Only a table knows its minerals.
bool has_minerals(const Rock& rock);

/// NaN throughout for a rock that has none.
Mineralogy mineralogy(const Rock& rock, double pressure, double temperature, Masses bulk);

}  // namespace slabflux::detail
