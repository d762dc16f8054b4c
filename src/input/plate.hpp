#pragma once

#include <vector>

#include "input/case_file.hpp"

namespace slabflux::detail {

/// The case with the overrides applied in order, and with the layers of its `plate` written out.
Node with_plate_and_overrides(Node root, const std::vector<Override>& overrides);

}  // namespace slabflux::detail
