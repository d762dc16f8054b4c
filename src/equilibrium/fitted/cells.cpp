#include "equilibrium/fitted/cells.hpp"

#include "equilibrium/fitted/vector.hpp"

namespace slabflux::detail {

FittedCells::FittedCells(const Fit& fit, const LayerCells& layer)
    : fit_(&fit),
      mixing_(fit, layer),
      least_cap_{layer.initial.h2o, layer.initial.co2 / (1 - layer.initial.h2o)},
      fluids_(layer.thickness.size()) {
  for (auto* field : {&k_h_, &k_c_, &w_h_, &w_c_, &cap_h_, &cap_c_}) {
    field->resize(layer.thickness.size());
  }
}

void FittedCells::prepare(std::span<const double> pressure, std::span<const double> temperature,
                          StepLength step) {
  mixing_.predict(step);
  partition_lanes(*fit_, pressure, temperature, mixing_.z(),
                  {k_h_, k_c_, w_h_, w_c_, cap_h_, cap_c_});
}

Split FittedCells::split_afresh(std::size_t cell, Masses bulk) const {
  const scalar::Masses m{bulk.h2o, bulk.co2};
  return split_at(cold_root(partition(cell), m), m);
}

scalar::Root FittedCells::cold_root(const scalar::Partition& partition, scalar::Masses bulk) {
  return scalar::find_root<true>(partition, bulk);
}

}  // namespace slabflux::detail
