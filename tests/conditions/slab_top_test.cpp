#include "conditions/slab_top.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "conditions/slabs.hpp"

namespace slabflux::detail {
namespace {

/// Steep, then nearly flat, then steep again: an ordinary spline would climb on the way.
Slab flat_slab() {
  return curved_slab({{50e3, 40e3}, {100e3, 90e3}, {500e3, 95e3}, {550e3, 150e3}});
}

TEST(SlabTop, PassesThroughItsPointsAtUnitSpeed) {
  const Slab slab = flat_slab();
  const SlabTop top(slab);
  for (const ShapePoint& point : slab.zone.value_or(Zone{}).shape) {
    const double piece = top.at_depth(point.depth).distance / 2000;
    double offset = 0;
    for (int i = 0; i < 2000; ++i) offset += piece * top.at_distance((i + 0.5) * piece).cos_dip;
    EXPECT_NEAR(offset, point.offset, 30);
  }
}

TEST(SlabTop, SinksAllTheWayAndBendsWithoutJumps) {
  const SlabTop top(flat_slab());
  SlabTop::Point last = top.at_distance(0);
  EXPECT_EQ(last.depth, 6e3);
  for (int i = 1; i < 7000; ++i) {
    const SlabTop::Point point = top.at_distance(100.0 * i);
    ASSERT_GT(point.depth, last.depth);
    ASSERT_NEAR(point.cos_dip, last.cos_dip, 0.003);  // straight pieces would jump by 0.3
    ASSERT_NEAR(top.at_depth(point.depth).distance, point.distance, 1e-3);
    last = point;
  }
  EXPECT_NEAR(last.cos_dip, 50 / std::hypot(50, 55), 1e-12);
}

TEST(SlabTop, FollowsACircle) {
  constexpr double radius = 300e3;
  std::vector<ShapePoint> arc;
  for (int angle = 5; angle <= 75; angle += 5) {
    arc.push_back(
        {radius * std::sin(angle * degree), 6e3 + radius * (1 - std::cos(angle * degree))});
  }
  const SlabTop::Point point = SlabTop(curved_slab(arc)).at_distance(radius * 42 * degree);
  EXPECT_NEAR(point.depth, 6e3 + radius * (1 - std::cos(42 * degree)), 30);
  EXPECT_NEAR(std::acos(point.cos_dip), 42 * degree, 0.2 * degree);
}

TEST(SlabTop, TakesADipInPlaceOfTheZonesShape) {
  Slab slab = flat_slab();
  slab.dip = 30 * degree;
  EXPECT_NEAR(descent_time(slab), 2 * 174e3 / 0.05, 1e-6);
}

TEST(SlabTop, KeepsALevelWithinItsPathAroundBends) {
  const SlabTop top(flat_slab());
  const DepthRange covered = top.covered_depths({8e3, {{30e3, 400}, {200e3, 900}}});
  EXPECT_NEAR(top.at_depth(covered.from).level_depth(8e3), 30e3, 1e-6);
  EXPECT_NEAR(top.at_depth(covered.to).level_depth(8e3), 200e3, 1e-6);

  // This level passes 194 km under the flat, and rises again where the top steepens.
  const double end = top.covered_depths({100e3, {{0, 400}, {194e3, 900}}}).to;
  EXPECT_LT(end, 95e3);
  EXPECT_LT(top.at_depth(105e3).level_depth(100e3), 194e3);
}

}  // namespace
}  // namespace slabflux::detail
