#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "equilibrium/mineralogy.hpp"
#include "equilibrium/volatiles.hpp"

namespace slabflux::detail {

/// The column at one instant. Each vector has a value for each cell, from the top down.
struct Snapshot {
  std::size_t index = 0;
  double time = 0;
  std::optional<double> slab_depth;  // m; absent with a history
  Volatiles top_flux;                // kg/m²/yr
  Volatiles released;                // kg/m²
  std::vector<double> temperature;
  std::vector<double> pressure;
  std::vector<double> porosity;
  std::vector<double> fluid_co2;   // NaN where there is no fluid, in the pores or passing
  std::vector<double> fluid_flux;  // through the cell's top
  std::vector<double> solid_h2o;
  std::vector<double> solid_co2;
  std::vector<double> bulk_h2o;
  std::vector<double> bulk_co2;
  std::vector<Mineralogy> solids;  // empty unless some layer has minerals
};

/// Where one volatile came from and went.
struct Budget {
  double initial = 0;
  double inflow = 0;
  double released = 0;
  double retained = 0;

  [[nodiscard]] double released_fraction() const { return share(released); }
  [[nodiscard]] double balance_error() const {
    return share(retained + released - initial - inflow);
  }
  [[nodiscard]] double share(double amount) const {
    return initial + inflow > 0 ? amount / (initial + inflow) : 0;
  }
};

struct Budgets {
  Budget h2o;
  Budget co2;
};

struct LayerBudget {
  std::string name;
  Volatiles initial;
  Volatiles retained;  // in the solid and the pores
};

struct Summary : Budgets {
  std::vector<LayerBudget> layers;
  std::size_t cells = 0;
  std::size_t steps = 0;
  std::vector<std::string> warnings;
};

}  // namespace slabflux::detail
