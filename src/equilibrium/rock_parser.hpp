#pragma once

#include "equilibrium/rock_data.hpp"
#include "equilibrium/table/table_file.hpp"
#include "text/yaml.hpp"

namespace slabflux::detail {

/// Reads and checks `pressure_range`.
std::pair<double, double> read_pressure_range(const Fields& rock);

/// Reads and checks a rock, and takes its `set` and its table on trust.
RockData parse_rock(const Node& node, const TableSource& tables);

}  // namespace slabflux::detail
