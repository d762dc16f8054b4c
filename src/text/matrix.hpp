#pragma once

#include <vector>

#include "text/headings.hpp"

namespace slabflux::detail {

/// One value of a grid, with its places on the two axes, in the units of constants.hpp.
struct MatrixEntry {
  Place place;
  double row;
  double column;
  double value;  // NaN for a gap
};

/// Reads a grid with one axis down its side and the other across its top. The three headings are
/// for the rows, the columns and the values, and each has a unit. Throws InputError.
std::vector<MatrixEntry> read_matrix(const SourcePtr& source, const Header& headings,
                                     const Wanted& wanted);

}  // namespace slabflux::detail
