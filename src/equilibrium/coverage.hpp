#pragma once

#include <span>
#include <string>
#include <vector>

#include "slabflux/equilibrium/rock.hpp"

namespace slabflux::detail {

/// What a user should know of these points that lie beyond the rock's range.
std::vector<std::string> range_warnings(const Rock& rock, std::span<const double> pressures,
                                        std::span<const double> temperatures);

}  // namespace slabflux::detail
