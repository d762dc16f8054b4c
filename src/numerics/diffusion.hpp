#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace slabflux::detail {

/// Solves w_i x_i - c_(i-1) (x_(i-1) - x_i) - c_i (x_(i+1) - x_i) = w_i r_i on a line of points:
/// an implicit step of diffusion, or a smoothing. The matrix is tridiagonal, and factored once.
class Diffusion {
 public:
  enum class Ends { insulated, held };

  /// `couplings` has a value for each pair of neighbours, and is multiplied by `scale`.
  void factorise(std::span<const double> weights, std::span<const double> couplings, double scale,
                 Ends ends) {
    const std::size_t count = weights.size();
    rows_.resize(count);
    // Tracking the pivot less its coupling downward avoids cancellation where weights are tiny.
    double kept = 0;  // that, as a share of the pivot
    for (std::size_t i = 0; i < count; ++i) {
      if (ends == Ends::held && (i == 0 || i + 1 == count)) {
        rows_[i] = {1, 0, 0};
        kept = 1;
        continue;
      }
      const double above = i > 0 ? scale * couplings[i - 1] : 0;
      const double below = i + 1 < count ? scale * couplings[i] : 0;
      const double spare = weights[i] + above * kept;
      const double per_pivot = 1 / (spare + below);
      rows_[i] = {weights[i] * per_pivot, above * per_pivot, below * per_pivot};
      kept = spare * per_pivot;
    }
  }

  /// Turns r into x. A value needs a sum, and a product with a number.
  template <class Value>
  void solve(std::span<Value> values) const {
    Value carried{};
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      values[i] = carried = values[i] * rows_[i].own + carried * rows_[i].from_above;
    }
    for (std::size_t i = rows_.size(); i-- > 0;) {
      values[i] = carried = values[i] + carried * rows_[i].from_below;
    }
  }

 private:
  struct Row {
    double own;
    double from_above;
    double from_below;
  };

  std::vector<Row> rows_;
};

}  // namespace slabflux::detail
