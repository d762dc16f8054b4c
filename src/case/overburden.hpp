#pragma once

#include <span>
#include <vector>

#include "constants.hpp"

namespace slabflux::detail {

/// What weighs on the slab, which turns depth into pressure.
struct Overburden {
  struct Layer {
    double thickness;
    double density;

    bool operator==(const Layer&) const = default;
  };

  std::vector<Layer> layers;            // from the surface down
  double density = overburden_density;  // below the last of them

  [[nodiscard]] double pressure(double depth) const;
  [[nodiscard]] double depth(double pressure) const;

  /// Turns each depth into its pressure.
  void to_pressures(std::span<double> depths) const;

  bool operator==(const Overburden&) const = default;
};

}  // namespace slabflux::detail
