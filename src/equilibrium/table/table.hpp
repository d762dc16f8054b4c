#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "equilibrium/table/packed_table.hpp"

namespace slabflux::detail {

/// The kind of rock whose equilibria are looked up in a table of tie lines.
struct RockTable {
  double min_pressure = 0;  // GPa
  double max_pressure = 0;
  double min_temperature = 0;  // K
  double max_temperature = 0;
  std::vector<std::pair<std::string, double>> oxides;      // mass fractions, for the record
  std::vector<std::pair<std::string, std::string>> setup;  // of Perple_X, likewise
  std::shared_ptr<const PackedTable> packed;

  [[nodiscard]] static bool holds_co2() { return true; }
};

}  // namespace slabflux::detail
