#pragma once

#include <optional>

#include "equilibrium/fitted/scalar.hpp"
#include "equilibrium/volatiles.hpp"

namespace slabflux::detail {

/// A front of carbonation within one cell, which is part converted and part not.
///
/// Taken as uniform, such a cell would first fill with CO2 and then lose all its water at once, and
/// the release would pulse as the front crossed each cell. The real front is a shock. So the solid
/// is a mixture of those on its two sides, and gives off the fluid of the side ahead.
class Front {
 public:
  /// `ahead` is the equilibrium that the front runs into, and `behind` the CO2 share of the fluid
  /// that drives it. Nothing if it would not stay sharp.
  static std::optional<Front> between(const scalar::Partition& partition, const scalar::Tie& ahead,
                                      double behind);

  /// Nothing for a bulk that lies outside the front.
  [[nodiscard]] std::optional<Split> split(Masses bulk) const;

 private:
  struct Side {
    Masses solid;
    double y;
  };

  Front(Side ahead, Side behind) : ahead_(ahead), behind_(behind) {}

  Side ahead_;
  Side behind_;
};

}  // namespace slabflux::detail
