#pragma once

#include <vector>

#include "case/setting.hpp"
#include "text/table.hpp"

// Histories, from a list in the case or from a table, under one set of rules.
namespace slabflux::detail {

std::vector<HistoryRow> read_history(const Node& rows);
std::vector<HistoryRow> read_history(const SourcePtr& file, const TableLayout& layout);

}  // namespace slabflux::detail
