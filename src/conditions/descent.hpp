#pragma once

#include "conditions/conditions.hpp"
#include "conditions/slab_top.hpp"

namespace slabflux::detail {

/// A column that rides with the slab, normal to its top.
class DescentConditions : public Conditions {
 public:
  [[nodiscard]] std::vector<double> stops() const final { return {duration_}; }
  void evaluate(double time, Ambient& ambient) const final;

 protected:
  DescentConditions(const Slab& slab, std::span<const double> below_top);

  [[nodiscard]] const SlabTop& top() const { return top_; }
  [[nodiscard]] const std::vector<double>& below_top() const { return below_top_; }

 private:
  virtual void fill_temperature(const SlabTop::Point& at, std::span<double> cells) const = 0;

  SlabTop top_;
  std::vector<double> below_top_;
  double speed_;
  double start_distance_;
  double duration_;
};

}  // namespace slabflux::detail
