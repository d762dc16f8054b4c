#pragma once

#include <string_view>
#include <vector>

#include "case/setting.hpp"
#include "text/yaml.hpp"

namespace slabflux::detail {

/// The zones of inputs/zones/syracuse2010.yaml, in its order. Each has a trench length.
const std::vector<Zone>& builtin_zones();

/// Whom to credit for them.
const std::string& zones_source();

/// Takes any letter case, and spaces or underscores for hyphens. Fails at `place`.
const Zone& find_zone(std::string_view name, const Place& place = {});

/// The name of a built-in zone, or a zone written out.
Zone read_zone(const Node& node);

/// The keys from which read_zone restores every bit of `zone`.
std::string zone_yaml(const Zone& zone);

}  // namespace slabflux::detail
