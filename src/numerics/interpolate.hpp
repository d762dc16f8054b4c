#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

namespace slabflux::detail {

/// `y` of `rows`, linear in their rising `x`, and held beyond the first and the last.
template <class Row, class X, class Y>
double interpolate(const std::vector<Row>& rows, X x, Y y, double at) {
  const auto above = std::ranges::upper_bound(rows, at, {}, x);
  if (above == rows.begin()) {
    return std::invoke(y, rows.front());
  }
  if (above == rows.end()) {
    return std::invoke(y, rows.back());
  }
  const Row& below = *(above - 1);
  const double share =
      (at - std::invoke(x, below)) / (std::invoke(x, *above) - std::invoke(x, below));
  return std::lerp(std::invoke(y, below), std::invoke(y, *above), share);
}

}  // namespace slabflux::detail
