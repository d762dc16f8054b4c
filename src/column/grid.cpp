#include "column/grid.hpp"

#include <algorithm>
#include <cmath>

namespace slabflux::detail {
namespace {

/// The slack keeps 500 m / 25 m at 20 cells, whichever way the division rounds.
std::size_t round_up(double cells) {
  return static_cast<std::size_t>(std::max(std::ceil(cells * (1 - 1e-12)), 1.0));
}

/// The error is first order in the cell size, so a given number of cells does most good when
/// layers share them by the square root of their thickness.
std::size_t default_cells(double thickness, double sum_of_roots) {
  constexpr double in_all = 360;
  constexpr double fewest = 20;
  constexpr double largest = 50;  // m
  return round_up(
      std::max({in_all * std::sqrt(thickness) / sum_of_roots, fewest, thickness / largest}));
}

}  // namespace

Grid make_grid(const Case& spec) {
  double sum_of_roots = 0;
  for (const Layer& layer : spec.layers) {
    sum_of_roots += std::sqrt(layer.thickness);
  }
  Grid grid;
  double top = 0;
  int index = 0;
  for (const Layer& layer : spec.layers) {
    grid.layer_start.push_back(grid.size());
    const std::size_t cells = spec.numerics.cell_size
                                  ? round_up(layer.thickness / *spec.numerics.cell_size)
                                  : default_cells(layer.thickness, sum_of_roots);
    const double size = layer.thickness / static_cast<double>(cells);
    for (std::size_t i = 0; i < cells; ++i) {
      grid.below_top.push_back(top + (static_cast<double>(i) + 0.5) * size);
      grid.thickness.push_back(size);
      grid.layer.push_back(index);
    }
    top += layer.thickness;
    ++index;
  }
  grid.layer_start.push_back(grid.size());
  return grid;
}

}  // namespace slabflux::detail
