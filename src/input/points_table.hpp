#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "slabflux/equilibrium/equilibrium.hpp"

namespace slabflux::detail {

struct TableRock {
  std::string label;  // as the table spells it: a user's text
  Rock rock;
};

/// One checked row, in GPa, K and mass fractions whatever the units of the file.
struct TablePoint {
  std::size_t rock = 0;  // an index into PointsTable::rocks
  double pressure = 0;
  double temperature = 0;
  Bulk bulk;
  std::size_t line = 0;
};

struct PointsTable {
  std::vector<TableRock> rocks;
  std::vector<TablePoint> points;  // in the file's order
};

/// Reads the table of `equilibrate --table`. A plain rock name is taken from `set`, and a rock file
/// is relative to the table. Throws InputError, with the line of a bad row.
PointsTable read_points_table(const std::filesystem::path& file, std::string_view set = "tian2019");

}  // namespace slabflux::detail
