#pragma once

#include <optional>
#include <string>
#include <vector>

#include "case/setting.hpp"
#include "text/table.hpp"

// Paths, from a list in the case or from a table, under one set of rules.
namespace slabflux::detail {

/// A point as it was given: by its depth, its pressure, or both.
struct PathRow {
  std::optional<double> depth;
  std::optional<double> pressure;
  double temperature;
  std::size_t offset;  // in the source
};

struct PathRows {
  Place place;
  std::vector<PathRow> rows;
};

PathRows read_path_rows(const Node& points);
PathRows read_path_rows(const SourcePtr& file, const TableLayout& layout);

/// By strictly rising depth. Throws InputError, and adds to `warnings`.
std::vector<PathPoint> make_path(const PathRows& given, const Overburden& overburden,
                                 std::vector<std::string>& warnings);

}  // namespace slabflux::detail
