#include "column/grid.hpp"
#include "support/runs.hpp"

namespace slabflux::detail {
namespace {

TEST(ClosedForm, ClosedFlowEqualsPointEquilibrium) {
  const Case spec{.layers = {{"gabbro", Rock::builtin("gabbro"), 300, {0.0258, 0.0284}},
                             {"basalt", Rock::builtin("morb"), 100, {0.01, 0.04}},
                             {"table", Rock::builtin("perplex2026/morb"), 100, {0.03, 0.02}}},
                  .setting = History{{{0, 1, 600}, {1e6, 4, 1300}}},
                  .flow = {FlowModel::closed},
                  .snapshots = 30};
  const Outcome outcome = checked_run(spec);
  const Grid grid = make_grid(spec);
  for (const Snapshot& snapshot : outcome.snapshots) {
    for (std::size_t i = 0; i < grid.size(); ++i) {
      const Layer& layer = spec.layers[grid.layer[i]];
      const Equilibrium point =
          equilibrate(layer.rock, snapshot.pressure[i], snapshot.temperature[i], layer.initial);
      ASSERT_NEAR(snapshot.porosity[i], point.porosity, 1e-9);
      ASSERT_NEAR(snapshot.solid_h2o[i], point.solid_h2o, 1e-9);
      ASSERT_NEAR(snapshot.solid_co2[i], point.solid_co2, 1e-9);
    }
  }
  EXPECT_GT(outcome.snapshots.back().porosity[0], 0.05);
  EXPECT_EQ(outcome.summary.h2o.released, 0);
}

TEST(ClosedForm, ADrainedRockKeepsTheLeastItCouldHold) {
  const Case spec{
      .layers = {{"gabbro", Rock::builtin("gabbro"), 500, {0.03, 0}}},
      .setting =
          History{{{0, 2, 600}, {1e6, 2, 900}, {2e6, 2, 700}, {3e6, 2, 1000}, {4e6, 2, 600}}},
      .flow = {FlowModel::drained},
      .snapshots = 41};
  // Gabbro's H2O subsystem at 2 GPa, from the paper's table.
  const double saturation = std::exp(-0.0176673 * 4 + 0.0893044 * 2 + 1.52732) / 100;
  const double enthalpy =
      std::exp(-1.81745 / 16 + 7.67198 / 8 - 10.8507 / 4 + 5.09329 / 2 + 8.14519);
  const double onset = -1.72277 * 4 + 20.5898 * 2 + 637.517;
  double least = 0.03;
  for (const Snapshot& snapshot : checked_run(spec).snapshots) {
    least = std::min(least,
                     saturation * std::exp(enthalpy * (1 / snapshot.temperature[0] - 1 / onset)));
    for (const double held : snapshot.bulk_h2o) {
      ASSERT_NEAR(held, least, 1e-12);
    }
    EXPECT_NEAR(snapshot.released.h2o, 3000 * 500 * (0.03 - 0.97 * least / (1 - least)), 1e-6);
  }
}

TEST(ClosedForm, AStepOfInflowTravelsAtTheRankineHugoniotSpeed) {
  // Dry peridotite takes up no CO2. A cell holds φ / (1 - φ) of fluid for each volume of rock.
  constexpr double porosity = 0.002;
  const double darcy_flux =
      1e-11 * std::pow(porosity, 3) / 1e-3 * (1 - porosity) * 2000 * 9.81 * 365.25 * 86400;
  const double speed = darcy_flux * (1 - porosity) / porosity;
  const double duration = 800 / speed;
  const Case spec{.layers = {{"inert", Rock::builtin("peridotite"), 1000, {}}},
                  .setting = History{{{0, 2, 800}, {duration, 2, 800}}},
                  .inflow = {1000 * darcy_flux, 1},
                  .numerics = {.cell_size = 2},
                  .snapshots = 5};
  const Outcome outcome = checked_run(spec);
  for (const Snapshot& snapshot : outcome.snapshots) {
    const auto behind_front =
        std::ranges::count_if(snapshot.porosity, [](double phi) { return phi > porosity / 2; });
    EXPECT_NEAR(2.0 * behind_front, speed * snapshot.time, 2);
  }
  EXPECT_NEAR(outcome.snapshots.back().porosity[250], porosity, 1e-9);
  EXPECT_LT(outcome.summary.co2.released_fraction(), 1e-12);
}

TEST(ClosedForm, AColdRockTakesUpNoMoreThanItsCapacity) {
  const Case spec{.layers = {{"gabbro", Rock::builtin("gabbro"), 100, {0.01, 0}}},
                  .setting = History{{{0, 2, 400}, {1e6, 2, 400}}},
                  .flow = {FlowModel::drained},
                  .inflow = {1, 0},
                  .snapshots = 2};
  const double saturation = std::exp(-0.0176673 * 4 + 0.0893044 * 2 + 1.52732) / 100;
  const Outcome outcome = checked_run(spec);
  for (const double held : outcome.snapshots.back().solid_h2o) {
    EXPECT_NEAR(held, saturation, 1e-12);
  }
}

TEST(Snapshots, AreEvenlySpacedAndIncludeBothEnds) {
  const Case spec{.layers = {{"basalt", Rock::builtin("morb"), 100, {0.02, 0.02}}},
                  .setting = History{{{1e5, 2, 600}, {1.37e5, 2, 1100}, {8e5, 2, 900}}},
                  .snapshots = 8};
  for (const Snapshot& snapshot : checked_run(spec).snapshots) {
    EXPECT_NEAR(snapshot.time, 1e5 * (snapshot.index + 1), 1e-8);
  }
}

}  // namespace
}  // namespace slabflux::detail
