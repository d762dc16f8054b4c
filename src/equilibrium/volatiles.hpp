#pragma once

namespace slabflux::detail {

/// Some H2O and some CO2. Each use states their unit.
struct Volatiles {
  double h2o = 0;
  double co2 = 0;

  [[nodiscard]] double total() const { return h2o + co2; }

  friend Volatiles operator+(Volatiles l, Volatiles r) { return {l.h2o + r.h2o, l.co2 + r.co2}; }
  friend Volatiles operator-(Volatiles l, Volatiles r) { return {l.h2o - r.h2o, l.co2 - r.co2}; }
  friend Volatiles operator*(Volatiles l, double r) { return {l.h2o * r, l.co2 * r}; }
  Volatiles& operator+=(Volatiles more) { return *this = *this + more; }
};

/// Volatiles per mass of volatile-free rock.
using Masses = Volatiles;

/// A bulk divided between solid and fluid, with both balances closed to rounding.
struct Split {
  Masses solid;
  Masses fluid;
};

/// From mass fractions of the whole.
inline Masses masses_of(double h2o, double co2) { return Masses{h2o, co2} * (1 / (1 - h2o - co2)); }

/// The mass fractions of a rock that holds `masses`.
inline Volatiles fractions_of(Masses masses) { return masses * (1 / (1 + masses.total())); }

}  // namespace slabflux::detail
