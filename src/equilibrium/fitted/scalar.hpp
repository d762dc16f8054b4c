#pragma once

#include <cmath>
#include <cstddef>
#include <limits>
#include <numbers>

#include "constants.hpp"
#include "equilibrium/fitted/fit.hpp"

#define SLABFLUX_INLINE [[gnu::always_inline]] inline

/// The equilibrium for one point at a time.
namespace slabflux::detail::scalar {

using Real = double;
using Mask = int;  // what & and | make of two comparisons
using std::abs;
using std::exp;
using std::log;

SLABFLUX_INLINE Real rough_log(Real value) { return log(value); }
SLABFLUX_INLINE Real select(Mask mask, Real yes, Real no) { return mask != 0 ? yes : no; }
SLABFLUX_INLINE Real min(Real a, Real b) { return a < b ? a : b; }
SLABFLUX_INLINE Real max(Real a, Real b) { return a > b ? a : b; }

#include "equilibrium/fitted/physics-inl.hpp"

/// From no earlier guess.
template <bool Capped>
Root find_root(const Partition& p, Masses m) {
  Search search{first_guess(p, m)};
  for (int count = 1;; ++count) {
    const Attempt latest = attempt<Capped>(p, m, search);
    if (latest.done != 0 || count == most_attempts) {
      return latest.root;
    }
    search = latest.next;
  }
}

}  // namespace slabflux::detail::scalar
