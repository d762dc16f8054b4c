#include "conditions/heat_equation.hpp"

#include <cmath>
#include <numbers>

namespace slabflux::detail {

HeatEquation::HeatEquation(const std::vector<double>& nodes, double diffusivity)
    : widths_(nodes.size()), conductances_(nodes.size() - 1) {
  for (std::size_t i = 0; i + 1 < nodes.size(); ++i) {
    const double gap = nodes[i + 1] - nodes[i];
    conductances_[i] = diffusivity / gap;
    widths_[i] += gap / 2;
    widths_[i + 1] += gap / 2;
  }
}

// The two-stage SDIRK method. It is L-stable, so a jump at the top does not ring as it would with
// Crank-Nicolson, and both stages share one matrix.
void HeatEquation::advance(std::vector<double>& temperature, double step, EndTemperatures ends) {
  constexpr double gamma = 1 - 1 / std::numbers::sqrt2;
  implicit_.factorise(widths_, conductances_, gamma * step, Diffusion::Ends::held);
  stage_ = temperature;
  stage_.front() = std::lerp(temperature.front(), ends.top, gamma);
  stage_.back() = std::lerp(temperature.back(), ends.base, gamma);
  implicit_.solve(std::span(stage_));
  for (std::size_t i = 0; i < temperature.size(); ++i) {
    temperature[i] += (1 - gamma) / gamma * (stage_[i] - temperature[i]);
  }
  temperature.front() = ends.top;
  temperature.back() = ends.base;
  implicit_.solve(std::span(temperature));
}

}  // namespace slabflux::detail
