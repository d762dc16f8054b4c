#pragma once

#include <vector>

#include "case/case.hpp"

namespace slabflux::detail {

/// How many cells each layer gets. They are whole numbers, but may be absurdly large.
std::vector<double> cell_counts(const std::vector<Layer>& layers, const Numerics& numerics);

}  // namespace slabflux::detail
