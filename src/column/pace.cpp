#include "column/pace.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace slabflux::detail {

Pace::Pace(const Conditions& conditions, std::size_t cells, double refinement)
    : conditions_(conditions), refinement_(std::min(refinement, 1.0)), later_(cells) {}

double Pace::longest_step(const Ambient& now, double time, double dt) {
  constexpr double kelvin = 2;  // a step, in the mean over cells
  constexpr double gigapascal = 0.02;
  conditions_.evaluate(time + dt, later_);
  double heating = 0;
  for (std::size_t i = 0; i < now.temperature.size(); ++i) {
    heating += std::abs(later_.temperature[i] - now.temperature[i]);
  }
  const double change = std::max(heating / static_cast<double>(now.temperature.size()) / kelvin,
                                 std::abs(later_.pressure[0] - now.pressure[0]) / gigapascal);
  return change > 0 ? refinement_ * dt / change : std::numeric_limits<double>::infinity();
}

}  // namespace slabflux::detail
