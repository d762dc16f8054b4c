#include "column/watch.hpp"

#include <fmt/format.h>

#include "column/doubts.hpp"
#include "equilibrium/rock_data.hpp"
#include "numerics/interpolate.hpp"

namespace slabflux::detail {

std::string whereabouts(const Column& column, std::size_t cell, double time) {
  const Grid& grid = column.grid();
  std::string text = fmt::format("in layer '{}', {:.4g} m below the top, at {:.4g} Myr",
                                 column.spec().layers[grid.layer[cell]].name, grid.below_top[cell],
                                 (column.conditions().start_time() + time) * 1e-6);
  if (const auto depth = column.step().ambient.slab_depth) {
    text += fmt::format(" (slab depth {:.4g} km)", *depth / 1000);
  }
  return text;
}

void Watch::inspect(double time) {
  if (time == 0) {
    inspect_start();
  }
  for (std::size_t layer = 0; layer < column_.spec().layers.size(); ++layer) {
    if (pressure_.empty()) {
      inspect_pressure(layer, time);
    }
    if (solidus_.empty()) {
      inspect_solidus(layer, time);
    }
  }
  if (porosity_.empty()) {
    inspect_porosity(time);
  }
}

void Watch::inspect_start() {
  const Case& spec = column_.spec();
  if (spec.flow.model == FlowModel::closed || !column_.step().ambient.slab_depth) {
    return;
  }
  const auto& start = column_.grid().layer_start;
  for (std::size_t l = 0; l < spec.layers.size(); ++l) {
    const Layer& layer = spec.layers[l];
    const double bulk = masses_of(layer.initial.h2o, layer.initial.co2).h2o;
    double solid = 0;
    for (std::size_t cell = start[l]; cell < start[l + 1]; ++cell) {
      solid += column_.step().parts[cell].solid.h2o / static_cast<double>(start[l + 1] - start[l]);
    }
    if (solid < 0.8 * bulk) {
      start_ = fmt::format(
          "layer '{}' has {:.0f}% of its H2O in pore fluid from the start, as its rock cannot hold "
          "it there; that fluid flows at once, and counts toward the release",
          layer.name, 100 * (1 - solid / bulk));
      return;
    }
  }
}

void Watch::inspect_pressure(std::size_t layer, double time) {
  const Rock& rock = column_.spec().layers[layer].rock;
  const auto& start = column_.grid().layer_start;
  for (const std::size_t cell : {start[layer], start[layer + 1] - 1}) {
    const double pressure = column_.step().ambient.pressure[cell];
    if (pressure < rock.min_pressure() || pressure > rock.max_pressure()) {
      pressure_ = fmt::format(
          "pressure is outside the fit of {} ({:g} to {:g} GPa), first {}; coefficients are held "
          "at the nearer end of the fit",
          rock.name(), rock.min_pressure(), rock.max_pressure(), whereabouts(column_, cell, time));
      return;
    }
  }
}

void Watch::inspect_solidus(std::size_t layer, double time) {
  const auto& solidus = RockData::of(column_.spec().layers[layer].rock).wet_solidus;
  if (solidus.empty()) {
    return;
  }
  const Ambient& ambient = column_.step().ambient;
  const auto& start = column_.grid().layer_start;
  for (std::size_t cell = start[layer]; cell < start[layer + 1]; ++cell) {
    if (column_.step().parts[cell].fluid.total() > 0 &&
        ambient.temperature[cell] > interpolate(solidus, &SolidusPoint::pressure,
                                                &SolidusPoint::temperature,
                                                ambient.pressure[cell])) {
      solidus_ = fmt::format(
          "fluid-bearing {} is above its wet solidus, first {}; it would melt, which the model "
          "leaves out",
          column_.spec().layers[layer].rock.name(), whereabouts(column_, cell, time));
      return;
    }
  }
}

void Watch::inspect_porosity(double time) {
  const std::vector<double>& cells = column_.step().porosity;
  const auto high = std::ranges::find_if(cells, [](double porosity) { return porosity > 0.2; });
  if (high != cells.end()) {
    porosity_ = fmt::format(
        "porosity is above 0.2, first {}; real rock would fracture or disaggregate, which the "
        "model leaves out",
        whereabouts(column_, high - cells.begin(), time));
  }
}

std::vector<std::string> Watch::warnings() const {
  std::vector<std::string> all = column_.conditions().warnings();
  std::ranges::move(doubts_about(column_.spec()), std::back_inserter(all));
  for (const std::string& warning : {start_, pressure_, solidus_, porosity_}) {
    if (!warning.empty()) {
      all.push_back(warning);
    }
  }
  return all;
}

}  // namespace slabflux::detail
