#pragma once

#include <array>
#include <vector>

#include "text/named_columns.hpp"

// Headings that are dotted keys of a case, as in "slab.age (Myr)".
namespace slabflux::detail {

inline constexpr std::array key_starts{"slab.",   "layers.",      "temperature.", "flow.",
                                       "inflow.", "equilibrium.", "numerics."};

std::vector<NamedColumns::Column> keyed_columns(const NamedColumns& table);

/// Fails for a heading that is nearly such a key, unless its column is among `used`.
void refuse_misspelt_keys(const NamedColumns& table, const Positions& used);

}  // namespace slabflux::detail
