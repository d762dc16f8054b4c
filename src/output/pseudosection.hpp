#pragma once

#include <filesystem>
#include <vector>

#include "slabflux/equilibrium/equilibrium.hpp"

namespace slabflux::detail {

/// One bulk of one rock, on a grid of pressures and temperatures.
struct Pseudosection {
  Rock rock;
  Bulk bulk;
  std::vector<double> pressure;
  std::vector<double> temperature;
};

/// Solves the grid a pressure at a time. The file appears only when it is whole.
void write_pseudosection(const std::filesystem::path& target, const Pseudosection& section);

}  // namespace slabflux::detail
