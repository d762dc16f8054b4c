#include "case/cell_counts.hpp"

#include <cmath>

namespace slabflux::detail {
namespace {

/// The slack keeps 500 m / 25 m at 20 cells, whichever way the division rounds.
double round_up(double cells) { return std::max(std::ceil(cells * (1 - 1e-12)), 1.0); }

/// The error is first order in the cell size, so a given number of cells does most good when
/// layers share them by the square root of their thickness.
double default_cells(double thickness, double sum_of_roots) {
  constexpr double in_all = 360;
  constexpr double fewest = 20;
  constexpr double largest = 50;  // m
  return std::max({in_all * std::sqrt(thickness) / sum_of_roots, fewest, thickness / largest});
}

}  // namespace

std::vector<double> cell_counts(const std::vector<Layer>& layers, const Numerics& numerics) {
  double sum_of_roots = 0;
  for (const Layer& layer : layers) sum_of_roots += std::sqrt(layer.thickness);
  std::vector<double> counts;
  counts.reserve(layers.size());
  for (const Layer& layer : layers) {
    counts.push_back(round_up(numerics.cell_size ? layer.thickness / *numerics.cell_size
                                                 : default_cells(layer.thickness, sum_of_roots)));
  }
  return counts;
}

}  // namespace slabflux::detail
