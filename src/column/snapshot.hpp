#pragma once

#include "column/column.hpp"
#include "column/results.hpp"

namespace slabflux::detail {

/// The kg/m² in each layer after the column's latest start or sweep.
std::vector<Volatiles> layer_amounts(const Column& column);

/// Sets all that the latest start or sweep tells of the cells and the layers.
void fill_cells(Snapshot& snapshot, const Column& column);

}  // namespace slabflux::detail
