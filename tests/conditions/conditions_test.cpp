#include "conditions/conditions.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <numbers>

#include "conditions/slabs.hpp"

namespace slabflux::detail {
namespace {

using testing::DoubleNear;
using testing::Pointwise;

// At a dip of 60 degrees, a level 2 km below the top is 1 km deeper.
Descent two_levels() {
  return {{.speed = 0.1, .dip = std::numbers::pi / 3, .start_depth = 20e3, .end_depth = 80e3},
          PathTemperatures{{{0, {{0, 300}, {100e3, 1300}}}, {2000, {{0, 400}, {100e3, 900}}}}}};
}

TEST(Descent, ReadsEachPathAtItsLevelsOwnDepth) {
  const std::vector<double> below_top{0, 500, 2000, 3000};
  const auto conditions = make_conditions(two_levels(), below_top);
  const double duration = 60e3 / (0.1 * std::sqrt(3) / 2);
  EXPECT_NEAR(conditions->stops().back(), duration, 1e-6);

  const Ambient ambient = ambient_at(*conditions, duration / 2, below_top.size());
  EXPECT_NEAR(ambient.slab_depth.value(), 50e3, 1e-6);
  EXPECT_NEAR(ambient.pressure[2], 3300 * 9.81 * 51e3 / 1e9, 1e-12);
  EXPECT_THAT(ambient.temperature, Pointwise(DoubleNear(1e-9), {800.0, 763.75, 655.0, 655.0}));
}

TEST(Descent, WarnsOfCellsOutsideSeveralPaths) {
  EXPECT_EQ(make_conditions(two_levels(), std::vector{100.0, 1900.0})->warnings().size(), 0);
  EXPECT_EQ(make_conditions(two_levels(), std::vector{100.0, 2100.0})->warnings().size(), 1);
}

TEST(History, StopsAtEachRowAndCountsFromTheFirst) {
  const auto conditions =
      make_conditions(History{{{100, 1, 500}, {300, 2, 900}, {400, 2, 700}}}, std::vector{10.0});
  EXPECT_EQ(conditions->start_time(), 100);
  EXPECT_EQ(conditions->stops(), (std::vector{200.0, 300.0}));
  const Ambient ambient = ambient_at(*conditions, 50, 1);
  EXPECT_DOUBLE_EQ(ambient.pressure[0], 1.25);
  EXPECT_DOUBLE_EQ(ambient.temperature[0], 600);
  EXPECT_FALSE(ambient.slab_depth);
}

}  // namespace
}  // namespace slabflux::detail
