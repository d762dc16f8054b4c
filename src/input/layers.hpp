#pragma once

#include "case/case.hpp"
#include "input/linked_files.hpp"
#include "input/ranges.hpp"

namespace slabflux::detail {

inline constexpr Range permeabilities{"reference_permeability", Dimension::permeability, 0, 1,
                                      true};

/// Reads `layers`. `rocks` is the value of equilibrium.rocks, where the case has one.
/// `sediment` is the thickness that a zone supplies to one sediment layer.
std::vector<Layer> read_layers(const Node& list, const std::optional<Node>& rocks,
                               std::optional<double> sediment, LinkedFiles& files);

}  // namespace slabflux::detail
