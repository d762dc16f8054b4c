#include "equilibrium/fitted/vector.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "equilibrium/fitted/points.hpp"
#include "equilibrium/fitted/scalar.hpp"
#include "equilibrium/instruction_sets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "equilibrium/fitted/vector.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace slabflux::detail::HWY_NAMESPACE {

#include "equilibrium/lanes-inl.hpp"

// Each of these builds on the one before.
#include "equilibrium/contents-inl.hpp"
#include "equilibrium/fitted/physics-inl.hpp"

#include "equilibrium/fitted/block-inl.hpp"

/// Not inlined, as it is long and both kernels use it.
HWY_NOINLINE Partition partition_of(const Fit& rock, const Real& pressure, const Real& temperature,
                                    const Real& z) {
  return partition(rock, pressure, temperature, z);
}

std::size_t physical_kernel(const Points& points, std::size_t count) {
  constexpr double largest = std::numeric_limits<double>::max();
  for (std::size_t i = 0; i < count; i += width) {
    const Real p = load(points.pressure, i);
    const Real t = load(points.temperature, i);
    const Real h2o = load(points.h2o, i);
    const Real co2 = load(points.co2, i);
    if (count_true((p > 0.0) & (p <= largest) & (t > 0.0) & (t <= largest) & (h2o >= 0.0) &
                   (co2 >= 0.0) & (h2o + co2 < 1.0)) < width) {
      return i;
    }
  }
  return count;
}

void equilibrate_kernel(const Fit& rock, const Points& points, const EquilibriumArrays& results,
                        std::size_t count) {
  Block block;
  for (std::size_t start = 0; start < count; start += Block::capacity) {
    const std::size_t end = std::min(start + Block::capacity, count);
    for (std::size_t i = start; i < end; i += width) {
      const Real h2o = load(points.h2o, i);
      const Real co2 = load(points.co2, i);
      const Partition p = partition_of(rock, load(points.pressure, i), load(points.temperature, i),
                                       co2_share(h2o, co2));
      block.pose(i - start, p, masses(h2o, co2));
    }
    block.solve(end - start);
    for (std::size_t i = start; i < end; i += width) {
      store(block.result(i - start), results, i);
    }
  }
}

void partition_kernel(const Fit& rock, std::span<const double> pressure,
                      std::span<const double> temperature, std::span<const double> z,
                      const PartitionArrays& results) {
  for (std::size_t i = 0; i < pressure.size(); i += width) {
    const Partition p = partition_of(rock, load(pressure, i), load(temperature, i), load(z, i));
    store(p.k_h, results.k_h, i);
    store(p.k_c, results.k_c, i);
    store(p.w_h, results.w_h, i);
    store(p.w_c, results.w_c, i);
    store(p.cap_h, results.cap_h, i);
    store(p.cap_c, results.cap_c, i);
  }
}

}  // namespace slabflux::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace slabflux::detail {

HWY_EXPORT(physical_kernel);
HWY_EXPORT(equilibrate_kernel);
HWY_EXPORT(partition_kernel);

std::size_t physical_run(const Points& points, std::size_t count) {
  return HWY_DYNAMIC_DISPATCH(physical_kernel)(points, count);
}

void solve_points(const Fit& rock, const Points& points, const EquilibriumArrays& results,
                  std::size_t count) {
  HWY_DYNAMIC_DISPATCH(equilibrate_kernel)(rock, points, results, count);
}

void partition_lanes(const Fit& rock, std::span<const double> pressure,
                     std::span<const double> temperature, std::span<const double> z,
                     const PartitionArrays& results) {
  HWY_DYNAMIC_DISPATCH(partition_kernel)(rock, pressure, temperature, z, results);
}

}  // namespace slabflux::detail
#endif
