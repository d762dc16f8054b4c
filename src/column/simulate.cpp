#include "column/simulate.hpp"

#include <limits>

#include "column/petsc/time_stepper.hpp"
#include "column/watch.hpp"

namespace slabflux::detail {
namespace {

void fill(Snapshot& snapshot, const Column& column, const Moment& moment) {
  const Step& step = column.step();
  const std::size_t count = column.grid().size();
  snapshot.time = column.conditions().start_time() + moment.time;
  snapshot.slab_depth = step.ambient.slab_depth;
  snapshot.top_flux = step.flux.front();
  snapshot.released = moment.state.released();
  snapshot.temperature = step.ambient.temperature;
  snapshot.pressure = step.ambient.pressure;
  for (auto* field :
       {&snapshot.porosity, &snapshot.fluid_co2, &snapshot.fluid_flux, &snapshot.solid_h2o,
        &snapshot.solid_co2, &snapshot.bulk_h2o, &snapshot.bulk_co2}) {
    field->resize(count);
  }
  for (std::size_t i = 0; i < count; ++i) {
    const Masses fluid = step.parts[i].fluid;
    const Volatiles solid = fractions_of(step.parts[i].solid);
    const Volatiles bulk = fractions_of(step.held[i]);
    snapshot.porosity[i] = step.porosity[i];
    snapshot.fluid_co2[i] =
        fluid.total() > 0 ? fluid.co2 / fluid.total() : std::numeric_limits<double>::quiet_NaN();
    snapshot.fluid_flux[i] = step.flux[i].total();
    snapshot.solid_h2o[i] = solid.h2o;
    snapshot.solid_co2[i] = solid.co2;
    snapshot.bulk_h2o[i] = bulk.h2o;
    snapshot.bulk_co2[i] = bulk.co2;
  }
  if (!has_minerals(column.spec())) return;
  snapshot.solids.resize(count);
  for (std::size_t i = 0; i < count; ++i) {
    snapshot.solids[i] =
        mineralogy(column.spec().layers[column.grid().layer[i]].rock, step.ambient.pressure[i],
                   step.ambient.temperature[i], step.parts[i].solid + step.parts[i].fluid);
  }
}

std::vector<Volatiles> layer_amounts(const Column& column, ConstState state) {
  std::vector<Volatiles> amounts(column.spec().layers.size());
  for (std::size_t i = 0; i < column.grid().size(); ++i) {
    amounts[column.grid().layer[i]] += state.cell(i) * column.rock_mass()[i];
  }
  return amounts;
}

Summary budgets(const Column& column, const Moment& end) {
  const Case& spec = column.spec();
  const double inflow = spec.inflow.flux * end.time;
  Summary summary;
  summary.h2o = {.inflow = inflow * (1 - spec.inflow.co2), .released = end.state.released().h2o};
  summary.co2 = {.inflow = inflow * spec.inflow.co2, .released = end.state.released().co2};
  const std::vector<Volatiles> retained = layer_amounts(column, end.state);
  for (std::size_t l = 0; l < spec.layers.size(); ++l) {
    const Layer& layer = spec.layers[l];
    const double mass = solid_density * layer.thickness;
    const Volatiles initial{mass * layer.initial.h2o, mass * layer.initial.co2};
    summary.layers.push_back({layer.name, initial, retained[l]});
    summary.h2o.initial += initial.h2o;
    summary.co2.initial += initial.co2;
    summary.h2o.retained += retained[l].h2o;
    summary.co2.retained += retained[l].co2;
  }
  summary.cells = column.grid().size();
  return summary;
}

}  // namespace

Summary simulate(const Case& spec, const Observer& observer) {
  Column column(spec);
  Watch watch(column);
  Snapshot snapshot;
  Summary summary;
  const std::size_t steps = step_through(column, [&](const Moment& moment) {
    watch.inspect(moment.time);
    if (moment.snapshot_due && observer.on_snapshot) {
      fill(snapshot, column, moment);
      observer.on_snapshot(snapshot);
      ++snapshot.index;
    }
    if (observer.on_step) {
      observer.on_step(moment.share_done);
    }
    if (moment.share_done >= 1) {
      summary = budgets(column, moment);
    }
  });
  summary.steps = steps;
  summary.warnings = watch.warnings();
  return summary;
}

}  // namespace slabflux::detail
