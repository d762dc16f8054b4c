#pragma once

#include <vector>

#include "numerics/diffusion.hpp"

namespace slabflux::detail {

/// The temperatures at which the two ends are held.
struct EndTemperatures {
  double top;
  double base;
};

/// Conduction along one line of unevenly spaced nodes, to second order in space and time.
class HeatEquation {
 public:
  HeatEquation(const std::vector<double>& nodes, double diffusivity);

  /// Takes one step, over which the ends move evenly from their present temperatures to `ends`.
  void advance(std::vector<double>& temperature, double step, EndTemperatures ends);

 private:
  std::vector<double> widths_;        // of the stretch that each node stands for
  std::vector<double> conductances_;  // from each node to the next
  Diffusion implicit_;
  std::vector<double> stage_;
};

}  // namespace slabflux::detail
