#include <hwy/targets.h>

#include <random>

#include "benchmarks/yardstick.hpp"
#include "slabflux/equilibrium/equilibrium.hpp"

namespace slabflux::detail {
namespace {

constexpr std::size_t point_count = 50'000;

std::vector<double> random_values(double low, double high, unsigned seed) {
  std::mt19937_64 random(seed);
  std::vector<double> values(point_count);
  std::ranges::generate(values, [&] { return std::uniform_real_distribution(low, high)(random); });
  return values;
}

struct RandomGabbro {
  const char* set = "tian2019";
  Rock rock = Rock::builtin("gabbro", set);
  std::vector<double> pressure = random_values(0.5, 6, 1);
  std::vector<double> temperature = random_values(573, 1373, 2);
  std::vector<double> h2o = std::vector(point_count, rock.usual_h2o());
  std::vector<double> co2 = std::vector(point_count, rock.usual_co2());
};

void yardstick(benchmark::State& state) {
  for ([[maybe_unused]] auto iteration : state) {
    state.counters["ns/exp"] = 1e9 * exp_seconds();
  }
}
BENCHMARK(yardstick)->Unit(benchmark::kMillisecond);

void single_points(benchmark::State& state) {
  const RandomGabbro in;
  measure(state, "exp/point", [&] {
    for (std::size_t i = 0; i < point_count; ++i) {
      benchmark::DoNotOptimize(
          equilibrate(in.rock, in.pressure[i], in.temperature[i], {in.h2o[i], in.co2[i]}));
    }
    return point_count;
  });
}
BENCHMARK(single_points)->Unit(benchmark::kMillisecond);

/// The argument is how many of the processor's best instruction sets to pass over.
void arrays(benchmark::State& state, const char* set) {
  std::int64_t targets = hwy::SupportedTargets();
  for (int passed = 0; passed < state.range(0) && (targets & (targets - 1)) != 0; ++passed) {
    targets &= targets - 1;
  }
  hwy::SetSupportedTargetsForTest(targets);
  state.SetLabel(hwy::TargetName(targets & -targets));
  const RandomGabbro in{set};
  std::vector<std::vector<double>> out(5, std::vector<double>(point_count));
  measure(state, "exp/point", [&] {
    equilibrate(in.rock, {in.pressure, in.temperature, in.h2o, in.co2},
                {out[0], out[1], out[2], out[3], out[4]});
    return point_count;
  });
  hwy::SetSupportedTargetsForTest(0);
}
BENCHMARK_CAPTURE(arrays, fitted, "tian2019")->DenseRange(0, 2)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(arrays, table, "perplex2026")->DenseRange(0, 2)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace slabflux::detail
