#pragma once

#include <cstddef>
#include <span>

#include "equilibrium/fitted/fit.hpp"
#include "slabflux/equilibrium/equilibrium.hpp"

// The equilibrium for many points, on the widest instruction set that the processor has.
namespace slabflux::detail {

/// How many points from the start are known to be physical; a few more may be.
std::size_t physical_run(const Points& points, std::size_t count);

/// The members of a Partition, an array each.
struct PartitionArrays {
  std::span<double> k_h, k_c, w_h, w_c, cap_h, cap_c;
};

/// The partition of each point. All spans have one size.
void partition_lanes(const Fit& rock, std::span<const double> pressure,
                     std::span<const double> temperature, std::span<const double> z,
                     const PartitionArrays& results);

}  // namespace slabflux::detail
