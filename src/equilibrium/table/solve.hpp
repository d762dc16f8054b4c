#pragma once

#include <cmath>

#include "equilibrium/table/tie_lines.hpp"
#include "equilibrium/volatiles.hpp"

// Finds the tie line on which a bulk lies (docs/table-rocks.md).
namespace slabflux::detail {

/// The tie lines at one pressure and temperature, each interpolated when it is asked for.
class Fan {
 public:
  Fan(const TieLines& table, const Square& square)
      : per_node_(table.per_node),
        low_(table.lines.data() + static_cast<std::ptrdiff_t>(square.node) * per_node_),
        high_(low_ + static_cast<std::ptrdiff_t>(table.temperature.count) * per_node_),
        weights_(square.weights) {}

  [[nodiscard]] int last_segment() const { return per_node_ - 2; }

  [[nodiscard]] double blend(int k, double TieLine::*part) const {
    return (weights_[0] * low_[k].*part + weights_[1] * low_[per_node_ + k].*part) +
           (weights_[2] * high_[k].*part + weights_[3] * high_[per_node_ + k].*part);
  }

  [[nodiscard]] TieLine operator[](int k) const {
    return {blend(k, &TieLine::a), blend(k, &TieLine::b), blend(k, &TieLine::y)};
  }

  /// The lines of the square's first node, which are a good guess at its own.
  [[nodiscard]] const TieLine* nearby() const { return low_; }

 private:
  int per_node_;
  const TieLine* low_;
  const TieLine* high_;
  std::array<double, 4> weights_;
};

/// Positive if the bulk lies on the CO2 side of the line, or of the ray to its solid.
inline double side(const TieLine& line, Masses bulk) {
  const double fluid = std::max(bulk.total() - line.a - line.b, 0.0);
  return bulk.co2 * line.a - bulk.h2o * line.b + fluid * (bulk.co2 - bulk.total() * line.y);
}

/// Two neighbouring lines, between which all is linear in one parameter.
struct Segment {
  int index;
  TieLine first;
  TieLine last;
};

/// Walks from the segment `guess` to the one that holds the bulk.
[[gnu::always_inline]] inline Segment find_segment(const Fan& fan, Masses bulk, int guess) {
  Segment at{guess, fan[guess], fan[guess + 1]};
  while (side(at.first, bulk) < 0 && at.index > 0) {
    at = {at.index - 1, fan[at.index - 1], at.first};
  }
  while (side(at.last, bulk) > 0 && at.index < fan.last_segment()) {
    at = {at.index + 1, at.last, fan[at.index + 2]};
  }
  return at;
}

/// Where a bulk lies in its segment, and how much fluid it has; 0 or less for none.
struct Position {
  double share;
  double fluid;
};

[[gnu::always_inline]] inline Position find_position(const Segment& at, Masses bulk) {
  const auto& [index, first, last] = at;
  const double f0 = bulk.total() - (first.a + first.b);
  const double f1 = bulk.total() - (last.a + last.b);
  const double db = last.b - first.b;
  const double spare_co2 = bulk.co2 - first.b;
  if (std::min(f0, f1) <= 0 && (std::max(f0, f1) <= 0 || spare_co2 * (f0 - f1) > f0 * db)) {
    return {0, 0};
  }
  // The falling root of co2 - b - fluid y, in the form that does not cancel.
  const double df = f1 - f0;
  const double dy = last.y - first.y;
  const double constant = spare_co2 - f0 * first.y;
  const double fall = db + f0 * dy + first.y * df;
  const double bend = df * dy;
  const double root = std::sqrt(std::max(fall * fall + 4 * bend * constant, 0.0));
  const double above = fall >= 0 ? 2 * constant : root - fall;
  const double below = fall >= 0 ? root + fall : 2 * bend;
  const double share = above <= 0 ? 0 : above / std::max(below, above);
  return {share, f0 + share * df};
}

/// A surplus this small, as a share of the content, is rounding: a drained rock is just saturated.
inline bool is_fluid(double surplus, Masses bulk) { return surplus > 1e-14 * bulk.total(); }

/// This little CO2 is left where it is, and never decays into the slow subnormal numbers.
inline bool is_water_alone(Masses bulk) { return bulk.co2 <= 1e-60; }

[[gnu::always_inline]] inline Split split_in(const Segment& at, Masses bulk) {
  const auto [share, amount] = find_position(at, bulk);
  if (!is_fluid(amount, bulk)) return {bulk, {}};
  const double y = std::min(at.first.y + share * (at.last.y - at.first.y), 1.0);
  const Masses fluid{std::min(amount * (1 - y), bulk.h2o), std::min(amount * y, bulk.co2)};
  return {bulk - fluid, fluid};
}

/// `segment` is a guess, and is left at the answer.
[[gnu::always_inline]] inline Split split_on(const Fan& fan, Masses bulk, int& segment) {
  if (is_water_alone(bulk)) {
    const double held = fan.blend(segment = 0, &TieLine::a);
    if (!is_fluid(bulk.h2o - held, bulk)) return {bulk, {}};
    return {{held, bulk.co2}, {bulk.h2o - held, 0}};
  }
  const Segment at = find_segment(fan, bulk, segment);
  segment = at.index;
  return split_in(at, bulk);
}

/// One round of a bisection among a node's lines, with no branch. The segment sought is one of the
/// `count` from `first` on; the result is the first of the `count - count / 2` that are left.
inline int narrow(const TieLine* lines, Masses bulk, int first, int count) {
  return first + static_cast<int>(side(lines[first + count / 2], bulk) > 0) * (count / 2);
}

inline int guess_segment(const Fan& fan, Masses bulk) {
  int first = 0;
  for (int count = fan.last_segment() + 1; count > 1; count -= count / 2) {
    first = narrow(fan.nearby(), bulk, first, count);
  }
  return first;
}

}  // namespace slabflux::detail
