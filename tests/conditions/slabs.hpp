#pragma once

#include <numbers>

#include "conditions/conditions.hpp"

namespace slabflux::detail {

inline constexpr double degree = std::numbers::pi / 180;

inline Ambient ambient_at(const Conditions& conditions, double time, std::size_t cells) {
  Ambient ambient(cells);
  conditions.evaluate(time, ambient);
  return ambient;
}

/// From the trench to 180 km.
inline Slab straight_slab(double age, double speed, double dip) {
  return {.speed = speed, .dip = dip, .age = age, .start_depth = 6e3, .end_depth = 180e3};
}

inline Slab curved_slab(std::vector<ShapePoint> shape) {
  return {.speed = 0.05,
          .age = 50e6,
          .start_depth = 6e3,
          .end_depth = 180e3,
          .zone = Zone{.shape = std::move(shape)}};
}

}  // namespace slabflux::detail
