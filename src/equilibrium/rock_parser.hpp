#pragma once

#include "equilibrium/rock_data.hpp"
#include "text/yaml.hpp"

namespace slabflux::detail {

/// Reads and checks `pressure_range`.
std::pair<double, double> read_pressure_range(const Fields& rock);

/// Reads and checks a rock, and takes its `set` on trust.
RockData parse_rock(const Node& node);

}  // namespace slabflux::detail
