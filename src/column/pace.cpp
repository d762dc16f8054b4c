#include "column/pace.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "case/cell_counts.hpp"

namespace slabflux::detail {

double steps_deserved(const Ambient& now, const Ambient& later, const Case& spec) {
  const double kelvin = are_all_tables(spec.layers) ? 4 : 2;  // a step, in the mean over cells
  constexpr double gigapascal = 0.03;
  const double heating = std::transform_reduce(
      now.temperature.begin(), now.temperature.end(), later.temperature.begin(), 0.0, std::plus(),
      [](double before, double after) { return std::abs(after - before); });
  return std::max(heating / static_cast<double>(now.temperature.size()) / kelvin,
                  std::abs(later.pressure[0] - now.pressure[0]) / gigapascal);
}

}  // namespace slabflux::detail
