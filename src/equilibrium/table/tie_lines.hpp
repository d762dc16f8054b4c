#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace slabflux::detail {

inline constexpr std::array mineral_names{"garnet",    "clinopyroxene", "olivine",  "amphibole",
                                          "lawsonite", "white_mica",    "chlorite", "serpentine",
                                          "talc",      "carbonate"};

/// Evenly spaced nodes.
struct TableAxis {
  double low = 0;
  double high = 0;
  int count = 0;
};

/// A solid that holds `a` of H2O and `b` of CO2, per mass of volatile-free rock, beside any amount
/// of a fluid whose CO2 mass share is `y`.
struct TieLine {
  double a;
  double b;
  double y;
};

/// The density in kg/m³, and then the thousandths of each mineral.
using PackedSolid = std::array<std::uint16_t, 1 + mineral_names.size()>;

/// The numbers of a table. Nodes run through temperature fastest.
struct TieLines {
  TableAxis pressure;
  TableAxis temperature;
  int per_node = 0;                  // from pure H2O to pure CO2, with y never falling
  std::vector<TieLine> lines;        // by node and line
  std::vector<PackedSolid> solids;   // by node: the volatile-free rock, and then each line's
  std::vector<double> sure_to_hold;  // by square: the least a + b of any line at any of its corners
};

/// The four nodes around a point, and their weights. Beyond the table, its edge stands in.
struct Square {
  int node;  // the first; the others follow it by one temperature, one pressure, and both
  std::array<double, 4> weights;
};

/// Finds squares with no division.
class Locator {
 public:
  explicit Locator(const TieLines& table) : p_(table.pressure), t_(table.temperature) {}

  [[nodiscard]] Square square(double pressure, double temperature) const {
    const auto [i, u] = p_.place(pressure);
    const auto [j, v] = t_.place(temperature);
    return {i * (t_.last_start + 2) + j, {(1 - u) * (1 - v), (1 - u) * v, u * (1 - v), u * v}};
  }

 private:
  struct Scale {
    explicit Scale(const TableAxis& axis)
        : low(axis.low),
          steps(axis.count - 1),
          per_step(steps / (axis.high - axis.low)),
          last_start(axis.count - 2) {}

    [[nodiscard]] std::pair<int, double> place(double value) const {
      const double at = std::min(std::max((value - low) * per_step, 0.0), steps);
      const int start = std::min(static_cast<int>(at), last_start);
      return {start, at - start};
    }

    double low;
    double steps;
    double per_step;
    int last_start;
  };

  Scale p_;
  Scale t_;
};

}  // namespace slabflux::detail
