#pragma once

#include <cfenv>

namespace slabflux::detail {

/// For its lifetime, turns off the floating-point traps that host codes often turn on, and hides
/// its flags from them. An underflow, or a fault in a vector lane that is discarded, does no harm.
class NoTraps {
 public:
  NoTraps() { std::feholdexcept(&callers_); }
  ~NoTraps() { std::fesetenv(&callers_); }
  NoTraps(const NoTraps&) = delete;
  NoTraps& operator=(const NoTraps&) = delete;

 private:
  std::fenv_t callers_{};
};

}  // namespace slabflux::detail
