#pragma once

#include "case/case.hpp"
#include "conditions/conditions.hpp"

namespace slabflux::detail {

/// How many steps the change from one state of the conditions to another deserves.
///
/// The error estimate cannot tell: it is blind to a heating until that has released something.
double steps_deserved(const Ambient& now, const Ambient& later, const Case& spec);

}  // namespace slabflux::detail
