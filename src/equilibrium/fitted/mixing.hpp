#pragma once

#include <span>
#include <vector>

#include "equilibrium/fitted/fit.hpp"
#include "equilibrium/layer_cells.hpp"
#include "numerics/diffusion.hpp"

namespace slabflux::detail {

/// The CO2 share z that sets each cell's onset temperatures. It is that of the contents, smoothed
/// within the layer. They depend on it in turn, so it is predicted for each step, and revised until
/// the two agree. A z that lagged behind would make the flux ring.
class Mixing {
 public:
  Mixing(const Fit& fit, const LayerCells& layer);

  [[nodiscard]] std::span<const double> z() const { return z_; }

  /// Sets z for a step, which may yet be rejected.
  void predict(StepLength step);

  /// Takes the contents that z has led to. If they are too far from it, moves z and returns true.
  bool revise(std::span<const Masses> held);

  /// Call after the last revision of a step that is accepted.
  void accept();

 private:
  void measure_miss(std::span<const Masses> held);
  [[nodiscard]] double mean_product(std::span<const double> a, std::span<const double> b) const;

  double feedback_;  // 0 for a rock that does not heed z
  Diffusion smoothing_;
  std::vector<double> weights_;  // each cell's share of the layer
  std::vector<Masses> smooth_;
  std::vector<double> z_;
  std::vector<double> miss_;  // the contents' z, less z
  std::vector<double> last_miss_;
  std::vector<double> base_;  // z at the end of the last accepted step
  std::vector<double> rate_;
  StepLength step_;
  int revisions_ = 0;
  double relaxation_ = 0;
};

}  // namespace slabflux::detail
