#pragma once

#include <string>
#include <vector>

#include "case/case.hpp"

namespace slabflux::detail {

/// Warnings about a valid case that may not mean what its author thinks.
std::vector<std::string> doubts_about(const Case& spec);

}  // namespace slabflux::detail
