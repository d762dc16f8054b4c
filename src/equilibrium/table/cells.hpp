#pragma once

#include <span>
#include <vector>

#include "equilibrium/layer_cells.hpp"
#include "equilibrium/table/solve.hpp"
#include "equilibrium/table/table.hpp"

namespace slabflux::detail {

/// A layer of a table rock (see RockCells).
class TableCells {
 public:
  /// Keeps a reference to `lines`.
  TableCells(const TieLines& lines, std::size_t count)
      : lines_(&lines), locator_(lines), segments_(count) {}

  /// Keeps references to both.
  void prepare(std::span<const double> pressure, std::span<const double> temperature,
               StepLength /*step*/) {
    pressure_ = pressure;
    temperature_ = temperature;
  }

  [[gnu::always_inline]] Split split(std::size_t cell, Masses bulk) {
    return split_on(fan(cell), bulk, segments_[cell]);
  }

  /// Noise in a table can put a bulk on two lines, so this too starts from the cell's own.
  [[nodiscard]] Split split_afresh(std::size_t cell, Masses bulk) const {
    int segment = segments_[cell];
    return split_on(fan(cell), bulk, segment);
  }

  static void accept(std::span<const Masses> /*held*/) {}

 private:
  [[nodiscard]] Fan fan(std::size_t cell) const {
    return {*lines_, locator_.square(pressure_[cell], temperature_[cell])};
  }

  const TieLines* lines_;
  Locator locator_;
  std::span<const double> pressure_;
  std::span<const double> temperature_;
  std::vector<int> segments_;
};

inline TableCells cells_of(const RockTable& table, const LayerCells& layer) {
  return {table.packed->lines(), layer.thickness.size()};
}

}  // namespace slabflux::detail
