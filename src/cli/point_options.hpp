#pragma once

#include <optional>
#include <string>

#include "slabflux/equilibrium/equilibrium.hpp"

namespace slabflux::detail {

/// The values of --h2o and --co2, or else the rock's usual ones. Throws InputError.
Bulk read_bulk(const Rock& rock, const std::optional<std::string>& h2o,
               const std::optional<std::string>& co2);

}  // namespace slabflux::detail
