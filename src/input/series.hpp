#pragma once

#include <filesystem>
#include <vector>

#include "case/setting.hpp"
#include "text/table.hpp"

// Paths and histories, from a list in the case or from a table, under one set of rules.
namespace slabflux::detail {

std::vector<PathPoint> read_path(const Node& points);
std::vector<PathPoint> read_path(const SourcePtr& file, const TableLayout& layout);

std::vector<HistoryRow> read_history(const Node& rows);
std::vector<HistoryRow> read_history(const SourcePtr& file, const TableLayout& layout);

}  // namespace slabflux::detail
