#include "column/column.hpp"

#include <algorithm>
#include <cmath>

namespace slabflux::detail {
namespace {

/// The volume of a unit mass of fluid, per volume of the solid.
double fluid_volume(Masses solid) { return solid_density / fluid_density / (1 + solid.total()); }

double porosity_of(const Split& parts) {
  const double voids = parts.fluid.total() * fluid_volume(parts.solid);
  return voids / (1 + voids);
}

Split split_afresh(const RockCells& cells, std::size_t cell, Masses bulk) {
  return std::visit([&](const auto& kind) { return kind.split_afresh(cell, bulk); }, cells);
}

}  // namespace

Column::Column(const Case& spec)
    : spec_(spec),
      grid_(make_grid(spec)),
      conditions_(make_conditions(spec.setting, grid_.below_top, spec.flow.up_slab_angle)),
      darcy_(spec.flow.exponent),
      step_{.ambient = Ambient(grid_.size()),
            .parts = std::vector<Split>(grid_.size()),
            .held = std::vector<Masses>(grid_.size()),
            .porosity = std::vector<double>(grid_.size()),
            .flux = std::vector<Volatiles>(grid_.size() + 1, inflow())} {
  for (std::size_t l = 0; l < spec.layers.size(); ++l) {
    const Layer& layer = spec.layers[l];
    const auto thickness = grid_.in_layer(l, grid_.thickness);
    layers_.push_back(make_cells(layer.rock, {thickness, layer.initial, spec.equilibrium}));
    for (const double size : thickness) {
      rock_mass_.push_back(solid_density * (1 - layer.initial.h2o - layer.initial.co2) * size);
    }
  }
}

void Column::prepare(RockCells& cells, std::size_t layer, const Ambient& ambient,
                     StepLength length) const {
  std::visit(
      [&](auto& kind) {
        kind.prepare(grid_.in_layer(layer, ambient.pressure),
                     grid_.in_layer(layer, ambient.temperature), length);
      },
      cells);
}

Volatiles Column::inflow() const {
  return Volatiles{1 - spec_.inflow.co2, spec_.inflow.co2} * spec_.inflow.flux;
}

double Column::conductance(std::size_t layer, const Ambient& ambient) const {
  if (spec_.flow.model != FlowModel::darcy) {
    return 0;
  }
  const double permeability =
      spec_.layers[layer].reference_permeability.value_or(spec_.flow.reference_permeability);
  // Buoyancy along the flow, and the flow's share normal to the slab.
  const double lean = spec_.flow.up_slab_angle;
  const double drive =
      lean == 0 ? ambient.cos_dip
                : std::max(std::cos(std::acos(ambient.cos_dip) - lean), 0.0) * std::cos(lean);
  return fluid_density * seconds_per_year * permeability / spec_.flow.viscosity *
         (solid_density - fluid_density) * gravity * drive;
}

Volatiles Column::darcy_flux(const Split& parts, double conductance) const {
  const double fluid = parts.fluid.total();
  if (fluid <= 0) {
    return {};
  }
  return parts.fluid * (conductance * darcy_.mobility(porosity_of(parts)) / fluid);
}

void Column::start(State state) {
  conditions_->evaluate(0, step_.ambient);
  state.set_released({});
  for (std::size_t l = 0; l < layers_.size(); ++l) {
    prepare(layers_[l], l, step_.ambient, {});
    const Masses bulk = masses_of(spec_.layers[l].initial.h2o, spec_.layers[l].initial.co2);
    const std::size_t first = grid_.layer_start[l];
    for (std::size_t i = first; i < grid_.layer_start[l + 1]; ++i) {
      state.set_cell(i, step_.held[i] = bulk);
      step_.parts[i] =
          std::visit([&](auto& cells) { return cells.split(i - first, bulk); }, layers_[l]);
      step_.porosity[i] = porosity_of(step_.parts[i]);
      step_.flux[i] = darcy_flux(step_.parts[i], conductance(l, step_.ambient));
    }
  }
}

template <class Cells>
void Column::sweep_layer(std::size_t layer, Cells& cells, ConstState before, State after) {
  const bool drained = spec_.flow.model == FlowModel::drained;
  const double drain = conductance(layer, step_.ambient) * step_.dt;
  const double per_dt = 1 / step_.dt;
  const std::size_t first = grid_.layer_start[layer];
  const std::size_t end = grid_.layer_start[layer + 1];
  Volatiles rising = step_.flux[end] * step_.dt;  // kg/m²
  for (std::size_t i = end; i-- > first;) {
    const double per_rock = 1 / rock_mass_[i];
    const Masses had = before.cell(i);
    const Split parts = cells.split(
        i - first, Masses{std::max(had.h2o, 0.0), std::max(had.co2, 0.0)} + rising * per_rock);
    const double fluid = parts.fluid.total();

    double porosity = 0;
    double staying = 0;
    if (fluid > 0 && !drained) {
      const double volume = fluid_volume(parts.solid);
      const double supply = fluid * volume;
      if (drain > 0) {
        porosity = darcy_.remaining(supply, drain * per_rock * volume, step_.porosity[i]);
        staying = std::min(porosity / (supply * (1 - porosity)), 1.0);
      } else {
        porosity = supply / (1 + supply);
        staying = 1;
      }
    }
    rising = parts.fluid * ((1 - staying) * rock_mass_[i]);
    after.set_cell(i, step_.held[i] = parts.solid + parts.fluid * staying);
    step_.parts[i] = parts;
    step_.porosity[i] = porosity;
    step_.flux[i] = rising * per_dt;
  }
}

void Column::sweep(double time, StepLength length, ConstState before, State after) {
  step_.dt = length.dt;
  conditions_->evaluate(time, step_.ambient);
  for (std::size_t l = layers_.size(); l-- > 0;) {
    prepare(layers_[l], l, step_.ambient, length);
    std::visit([&](auto& cells) { sweep_layer(l, cells, before, after); }, layers_[l]);
  }
  after.set_released(before.released() + step_.flux.front() * length.dt);
}

void Column::accept() {
  for (std::size_t l = 0; l < layers_.size(); ++l) {
    std::visit([&](auto& cells) { cells.accept(grid_.in_layer(l, step_.held)); }, layers_[l]);
  }
}

void Column::residual(double time, StepLength length, ConstState state, ConstState rate,
                      State result) const {
  Ambient ambient(grid_.size());
  conditions_->evaluate(time, ambient);
  Volatiles flux = inflow();
  for (std::size_t l = layers_.size(); l-- > 0;) {
    RockCells cells = layers_[l];
    prepare(cells, l, ambient, length);
    const std::size_t first = grid_.layer_start[l];
    for (std::size_t i = grid_.layer_start[l + 1]; i-- > first;) {
      const double mass = rock_mass_[i];
      const Volatiles lost = flux - rate.cell(i) * mass;
      if (spec_.flow.model == FlowModel::drained) {
        // All the fluid that the step's supply yields must have left.
        const Masses supply = state.cell(i) + lost * (length.dt / mass);
        flux = split_afresh(cells, i - first, supply).fluid * (mass / length.dt);
      } else {
        flux = darcy_flux(split_afresh(cells, i - first, state.cell(i)), conductance(l, ambient));
      }
      result.set_cell(i, (flux - lost) * (1 / mass));
    }
  }
  // Scaled as if the release went into a cell of the whole column's mass.
  const double column_mass = solid_density * (grid_.below_top.back() + grid_.thickness.back() / 2);
  result.set_released((rate.released() - flux) * (1 / column_mass));
}

}  // namespace slabflux::detail
