#pragma once

#include <string>

#include "case/setting.hpp"
#include "slabflux/equilibrium/equilibrium.hpp"

namespace slabflux::detail {

/// The sediment of a typical plate.
struct ZoneSediment {
  std::string rock;
  double thickness;
  Bulk contents;
};

/// That of the setting's zone, or a usual one where it has none.
ZoneSediment zone_sediment(const Setting& setting);

}  // namespace slabflux::detail
