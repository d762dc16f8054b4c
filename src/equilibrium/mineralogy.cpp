#include "equilibrium/mineralogy.hpp"

#include <limits>
#include <tuple>

#include "equilibrium/rock_data.hpp"
#include "equilibrium/table/solve.hpp"

namespace slabflux::detail {
namespace {

Mineralogy mixture(const Mineralogy& first, const Mineralogy& last, double share) {
  Mineralogy mixed{1 / ((1 - share) / first.density + share / last.density)};
  for (std::size_t i = 0; i < mixed.minerals.size(); ++i) {
    mixed.minerals[i] = first.minerals[i] + share * (last.minerals[i] - first.minerals[i]);
  }
  return mixed;
}

/// Line -1 is the volatile-free rock.
Mineralogy solid_on(const TieLines& table, const Square& square, int line) {
  const std::array offsets{0, 1, table.temperature.count, table.temperature.count + 1};
  Mineralogy solid{};
  for (std::size_t corner = 0; corner < offsets.size(); ++corner) {
    const PackedSolid& packed =
        table.solids[(square.node + offsets[corner]) * (table.per_node + 1) + line + 1];
    solid.density += square.weights[corner] * packed[0];
    for (std::size_t i = 0; i < solid.minerals.size(); ++i) {
      solid.minerals[i] += 1e-3 * square.weights[corner] * packed[i + 1];
    }
  }
  return solid;
}

/// The saturated solid that has the bulk's ratio of volatiles.
std::pair<Segment, double> like_solid(const Fan& fan, Masses bulk) {
  const auto beside = [&](const TieLine& line) { return bulk.co2 * line.a - bulk.h2o * line.b; };
  int first = 0;
  for (int count = fan.last_segment() + 1; count > 1; count -= count / 2) {
    if (beside(fan[first + count / 2]) > 0) first += count / 2;
  }
  const Segment at{first, fan[first], fan[first + 1]};
  const double before = beside(at.first);
  return {at, before > 0 ? before / std::max(before - beside(at.last), before) : 0};
}

Mineralogy look_up(const TieLines& table, const Square& square, Masses bulk) {
  if (bulk.total() <= 0) return solid_on(table, square, -1);
  const Fan fan(table, square);
  Segment at = find_segment(fan, bulk, guess_segment(fan, bulk));
  auto [share, fluid] = find_position(at, bulk);
  if (fluid <= 0) std::tie(at, share) = like_solid(fan, bulk);
  const Mineralogy saturated =
      mixture(solid_on(table, square, at.index), solid_on(table, square, at.index + 1), share);
  const double capacity = std::lerp(at.first.a + at.first.b, at.last.a + at.last.b, share);
  if (capacity <= bulk.total()) return saturated;
  return mixture(solid_on(table, square, -1), saturated,
                 bulk.total() / capacity * (1 + capacity) / (1 + bulk.total()));
}

}  // namespace

bool has_minerals(const Rock& rock) {
  return std::holds_alternative<RockTable>(RockData::of(rock).kind);
}

Mineralogy mineralogy(const Rock& rock, double pressure, double temperature, Masses bulk) {
  if (const auto* table = std::get_if<RockTable>(&RockData::of(rock).kind)) {
    const TieLines& lines = table->packed->lines();
    return look_up(lines, Locator(lines).square(pressure, temperature), bulk);
  }
  Mineralogy unknown{std::numeric_limits<double>::quiet_NaN()};
  unknown.minerals.fill(unknown.density);
  return unknown;
}

}  // namespace slabflux::detail
