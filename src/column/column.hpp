#pragma once

#include <memory>
#include <span>
#include <vector>

#include "column/darcy.hpp"
#include "column/grid.hpp"
#include "column/state.hpp"
#include "column/veins.hpp"
#include "conditions/conditions.hpp"
#include "equilibrium/cells.hpp"

namespace slabflux::detail {

/// What a start or a sweep yields. Each vector runs from the top down.
struct Step {
  double dt = 0;
  Ambient ambient;
  std::vector<Split> parts;  // of all that each cell had on offer, before any fluid left it
  std::vector<Masses> held;  // in the solid and the pores
  std::vector<double> porosity;
  std::vector<Volatiles> flux;  // kg/m²/yr in the pores at the top of each cell, and then the base
  std::vector<Volatiles> vented;  // kg/m²/yr of each cell's own fluid into veins; empty with none
  std::vector<double> entering;   // by layer, the share of its base flux that does not break out
  Volatiles vein_flux;            // kg/m²/yr in the veins at the top of the column

  [[nodiscard]] Volatiles top_flux() const { return flux.front() + vein_flux; }
};

/// The column's equations in space: upwind finite volumes.
class Column {
 public:
  /// Keeps a reference to `spec`. A case on the wedge needs its `field`.
  explicit Column(const Case& spec, const ThermalField* field = nullptr);

  [[nodiscard]] const Case& spec() const { return spec_; }
  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] const Conditions& conditions() const { return *conditions_; }
  [[nodiscard]] std::size_t state_size() const { return State::size_for(grid_.size()); }

  /// The kg/m² of volatile-free rock in each cell.
  [[nodiscard]] std::span<const double> rock_mass() const { return rock_mass_; }

  /// What each cell starts with, per mass of its volatile-free rock.
  [[nodiscard]] std::span<const Masses> initial() const { return initial_; }

  /// The latest start or sweep.
  [[nodiscard]] const Step& step() const { return step_; }

  /// The kg/m²/yr that reach a cell from below, and pass into veins without meeting it.
  [[nodiscard]] Volatiles bypassing(std::size_t cell) const {
    const std::size_t layer = grid_.layer[cell];
    const double entering = cell + 1 == grid_.layer_start[layer + 1] ? step_.entering[layer] : 1;
    return step_.flux[cell + 1] * (1 - entering * veins_[layer].admitted);
  }

  /// How other contents would split in a cell, at the latest conditions.
  [[nodiscard]] Split split_in(std::size_t cell, Masses bulk) const;

  /// The conditions at a time to come, which a sweep to that time will not work out again.
  const Ambient& look_ahead(double time);

  /// Fills in the initial state, with its fluid in the pores.
  void start(State state);

  /// Solves the backward-Euler step that ends at `time`. Fluid only rises, so one sweep from the
  /// base to the top is exact.
  void sweep(double time, StepLength length, ConstState before, State after);

  /// The residual that the sweep brings to zero, per year. It shares no root-finding with the
  /// sweep's warm starts. `dt` is the length of the step that ends at `time`.
  void residual(double time, double dt, ConstState state, ConstState rate, State result) const;

  /// Call once for each accepted sweep.
  void accept();

 private:
  template <bool Veined, bool Graded, class Cells>
  void sweep_layer(std::size_t layer, Cells& cells, ConstState before, State after);

  /// Carries over the cells from `i` upward that are surely dry, as half of all are, if nothing
  /// reaches them from below. Gives the next one to solve, which is `first` at the latest.
  template <bool Veined, class Cells>
  std::size_t pass_dry_cells(const Cells& cells, std::size_t first, std::size_t i,
                             ConstState before, State after);

  void sum_veins();
  void move_to(RockCells& cells, std::size_t layer, const Ambient& ambient) const;
  [[nodiscard]] Volatiles inflow() const;

  /// Whether no fluid stays in the pores of a layer.
  [[nodiscard]] bool drains(std::size_t layer) const;

  /// The flux in kg/m²/yr at unit mobility.
  [[nodiscard]] double conductance(std::size_t layer, const Ambient& ambient) const;

  /// The same for all that leaves a cell. Darcy's law gives the flux at its top, which is only the
  /// onward share of that.
  [[nodiscard]] double outlet(std::size_t layer, const Ambient& ambient) const;

  /// The share of the flux at a layer's base that its pores can carry without fracture. The rest
  /// breaks out there, and not only after it has met a whole cell.
  [[nodiscard]] double intake(std::size_t layer, const Ambient& ambient, Volatiles flux) const;

  /// The Darcy flux out of a cell that holds `parts`.
  [[nodiscard]] Volatiles darcy_flux(const Split& parts, double conductance) const;

  const Case& spec_;
  Grid grid_;
  std::unique_ptr<Conditions> conditions_;
  DarcyLaw darcy_;
  std::vector<RockCells> layers_;
  std::vector<Veins> veins_;  // by layer
  std::vector<double> rock_mass_;
  std::vector<Masses> initial_;
  std::vector<double> voids_;  // of each cell in the latest sweep, as a guess for the next
  Ambient ahead_;
  double ahead_time_ = -1;
  Step step_;
};

}  // namespace slabflux::detail
