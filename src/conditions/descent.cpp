#include "conditions/descent.hpp"

#include "constants.hpp"

namespace slabflux::detail {

DescentConditions::DescentConditions(const Slab& slab, std::span<const double> below_top)
    : top_(slab),
      below_top_(below_top.begin(), below_top.end()),
      speed_(slab.speed),
      start_distance_(top_.at_depth(slab.start_depth).distance),
      duration_(descent_time(slab)) {}

void DescentConditions::evaluate(double time, Ambient& ambient) const {
  const SlabTop::Point at = top_.at_distance(start_distance_ + speed_ * time);
  ambient.slab_depth = at.depth;
  ambient.cos_dip = at.cos_dip;
  for (std::size_t i = 0; i < below_top_.size(); ++i) {
    ambient.pressure[i] = pressure_gradient * at.level_depth(below_top_[i]);
  }
  fill_temperature(at, ambient.temperature);
}

}  // namespace slabflux::detail
