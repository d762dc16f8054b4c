#include "case/overburden.hpp"

namespace slabflux::detail {
namespace {

/// In GPa/m.
double gradient(double density) { return density * gravity * 1e-9; }

}  // namespace

double Overburden::pressure(double depth) const {
  double above = 0;
  for (const Layer& layer : layers) {
    if (depth <= layer.thickness) return above + gradient(layer.density) * depth;
    above += gradient(layer.density) * layer.thickness;
    depth -= layer.thickness;
  }
  return above + gradient(density) * depth;
}

double Overburden::depth(double pressure) const {
  double above = 0;
  for (const Layer& layer : layers) {
    const double weight = gradient(layer.density) * layer.thickness;
    if (pressure <= weight) return above + pressure / gradient(layer.density);
    above += layer.thickness;
    pressure -= weight;
  }
  return above + pressure / gradient(density);
}

void Overburden::to_pressures(std::span<double> depths) const {
  if (layers.empty()) {
    const double uniform = gradient(density);
    for (double& value : depths) value *= uniform;
  } else {
    for (double& value : depths) value = pressure(value);
  }
}

}  // namespace slabflux::detail
