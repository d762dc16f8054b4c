#pragma once

#include <span>
#include <vector>

#include "equilibrium/fitted/fit.hpp"
#include "equilibrium/layer_cells.hpp"
#include "equilibrium/volatiles.hpp"
#include "numerics/diffusion.hpp"

namespace slabflux::detail {

/// The CO2 share z that sets each cell's onset temperatures. It follows the contents smoothed
/// within the layer, and is frozen during a step.
class Mixing {
 public:
  Mixing(const Fit& fit, const LayerCells& layer);

  [[nodiscard]] std::span<const double> z() const { return z_; }

  /// Sets z for a step, which may yet be rejected.
  void predict(StepLength step);

  /// Moves z after an accepted step.
  void follow(std::span<const Masses> held);

 private:
  bool responds_;  // whether the rock heeds z at all
  Diffusion smoothing_;
  std::vector<Masses> smooth_;
  std::vector<double> z_;
  std::vector<double> base_;  // z at the end of the last accepted step
  std::vector<double> rate_;
  StepLength step_;
};

}  // namespace slabflux::detail
