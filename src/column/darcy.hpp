#pragma once

#include <algorithm>
#include <cmath>

namespace slabflux::detail {

/// How the Darcy flux depends on porosity: φⁿ (1 - φ).
class DarcyLaw {
 public:
  explicit DarcyLaw(double exponent) : n_(exponent), peak_(exponent / (exponent + 1)) {}

  [[nodiscard]] double mobility(double porosity) const {
    return lower_power(porosity) * porosity * (1 - porosity);
  }

  struct Remains {
    double porosity;
    double share;  // of the supply
  };

  /// The porosity that stays in a cell over a step: the smallest root of
  /// φ / (1 - φ) + drain mobility(φ) = supply. `supply` is the volume of fluid on offer, and
  /// `drain` the volume that would leave at unit mobility, both per volume of solid.
  [[nodiscard]] Remains remaining(double supply, double drain, double guess) const {
    double phi = guess;
    for (int iteration = 0; iteration < 4; ++iteration) {
      const double solid = 1 - phi;
      const double leaving = drain * lower_power(phi) * solid;
      const double step = (supply * solid - phi - leaving * phi * solid) /
                          (1 + supply + leaving * (n_ * solid - 2 * phi));
      phi += step;
      if (!(phi > 0 && phi < peak_)) {
        break;  // below the peak of the flux there is only one root
      }
      if (std::abs(step) < 1e-5 * phi) {
        return remains(phi, supply);
      }
    }
    return remains(smallest_root(supply, drain), supply);
  }

 private:
  static Remains remains(double phi, double supply) {
    return {phi, std::min(phi / (supply * (1 - phi)), 1.0)};
  }

  /// φ to the power n - 1.
  [[nodiscard]] double lower_power(double phi) const {
    return n_ == 3 ? phi * phi : std::pow(phi, n_ - 1);
  }

  [[nodiscard]] double smallest_root(double supply, double drain) const;

  double n_;
  double peak_;
};

}  // namespace slabflux::detail
