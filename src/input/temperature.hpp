#pragma once

#include <limits>

#include "conditions/slab_top.hpp"
#include "input/linked_files.hpp"

namespace slabflux::detail {

/// How far a path lets the slab top go, and where the user gave it.
struct PathReach {
  Node node;
  std::string name;  // for a message
  DepthRange depths;
  DepthRange serves{0, std::numeric_limits<double>::infinity()};  // the levels that draw on it
};

struct TemperatureSection {
  SlabTemperature model;
  std::vector<PathReach> reaches;
};

/// Reads the `temperature` section of a case, which may be empty.
TemperatureSection read_temperature(const Node& node, const Slab& slab, Reading& reading);

/// The `shift` of that section.
double read_shift(const Node& node);

/// Reads the `fit` of a zone.
Conduction read_zone_fit(const Node& node);

}  // namespace slabflux::detail
