#include "equilibrium/cells.hpp"

#include "equilibrium/rock_data.hpp"

namespace slabflux::detail {

RockCells make_cells(const Rock& rock, const LayerCells& layer) {
  return std::visit([&](const auto& kind) -> RockCells { return cells_of(kind, layer); },
                    RockData::of(rock).kind);
}

std::optional<std::string> doubt_about(const Rock& rock, const EquilibriumOptions& options) {
  if (options.mixing_length > 0 || !std::holds_alternative<Fit>(RockData::of(rock).kind)) {
    return std::nullopt;
  }
  return "with a mixing_length of 0, through-flow can break into bands one cell wide, and results "
         "need not converge as the cells shrink";
}

}  // namespace slabflux::detail
