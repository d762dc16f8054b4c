#pragma once

#include "conditions/conditions.hpp"

namespace slabflux::detail {

/// Keeps each step's change in temperature and pressure small. The error estimate cannot: z follows
/// the contents by steps, not by years, so a brief heating needs as many steps as a slow one.
class Pace {
 public:
  /// Keeps a reference to `conditions`. A `refinement` under 1 shortens all steps in proportion.
  Pace(const Conditions& conditions, std::size_t cells, double refinement);

  /// The step that suits the change from `now`, at `time`, to `dt` later. Infinite for no change.
  double longest_step(const Ambient& now, double time, double dt);

 private:
  const Conditions& conditions_;
  double refinement_;
  Ambient later_;
};

}  // namespace slabflux::detail
