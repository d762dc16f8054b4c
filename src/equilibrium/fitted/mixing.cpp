#include "equilibrium/fitted/mixing.hpp"

#include <algorithm>

#include "equilibrium/fitted/scalar.hpp"

namespace slabflux::detail {

Mixing::Mixing(const Fit& fit, const LayerCells& layer)
    : responds_(fit.co2 && fit.feedback > 0),
      z_(layer.thickness.size(), scalar::co2_share(layer.initial.h2o, layer.initial.co2)),
      base_(z_),
      rate_(z_.size()) {
  std::vector<double> couplings;
  for (std::size_t i = 1; i < z_.size(); ++i) {
    couplings.push_back(2 / (layer.thickness[i - 1] + layer.thickness[i]));
  }
  const double length = layer.options.mixing_length;
  smoothing_.factorise(layer.thickness, couplings, length * length, Diffusion::Ends::insulated);
}

void Mixing::predict(StepLength step) {
  if (!responds_) return;
  // Where the conditions have slowed, z will slow with them.
  const double slowing = step.usual > step_.usual ? step_.usual / step.usual : 1;
  step_ = step;
  for (std::size_t i = 0; i < z_.size(); ++i) {
    rate_[i] *= slowing;
    z_[i] = std::clamp(base_[i] + rate_[i] * step.dt, 0.0, 1.0);
  }
}

void Mixing::follow(std::span<const Masses> held) {
  if (!responds_) return;
  // An alpha-beta filter. Moving z all the way makes the flux flicker; moving it only part of the
  // way leaves it steps behind, which the trend makes up for.
  constexpr double alpha = 0.25;
  constexpr double beta = 0.025;
  // Over an unusually short step, a change of z is no guide to its rate.
  const double span = std::max(step_.dt, 0.3 * step_.usual);
  const double gain = beta * step_.dt / (span * span);
  smooth_.assign(held.begin(), held.end());
  smoothing_.solve(std::span(smooth_));
  for (std::size_t i = 0; i < z_.size(); ++i) {
    if (smooth_[i].total() > scalar::negligible) {
      const double r = smooth_[i].co2 / smooth_[i].total() - z_[i];
      base_[i] = z_[i] + alpha * r;
      rate_[i] += gain * r;
    }
  }
}

}  // namespace slabflux::detail
