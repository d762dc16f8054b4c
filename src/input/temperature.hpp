#pragma once

#include "conditions/slab_top.hpp"
#include "input/linked_files.hpp"

namespace slabflux::detail {

/// How far a path lets the slab top go, and where the user gave it.
struct PathReach {
  Node node;
  std::string name;  // for a message
  DepthRange depths;
};

struct TemperatureSection {
  SlabTemperature model;
  std::vector<PathReach> reaches;
};

/// Reads the `temperature` section of a case, which may be empty.
TemperatureSection read_temperature(const Node& node, const Slab& slab, LinkedFiles& files);

}  // namespace slabflux::detail
