#pragma once

#include "input/case_file.hpp"

namespace slabflux::detail {

/// The tree with one value replaced or added. Errors in that value point at the override's text.
Node apply_override(const Node& root, const Override& change);

}  // namespace slabflux::detail
