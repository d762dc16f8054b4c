#pragma once

#include <optional>
#include <vector>

namespace slabflux::detail {

/// A function of pressure in GPa: a polynomial, perhaps under an exponential.
struct PressureFit {
  enum class Variable { pressure, inverse_pressure, log10_pressure };
  enum class Form { plain, exp, negative_exp };

  Variable variable = Variable::pressure;
  Form form = Form::plain;
  std::vector<double> coefficients{0};  // highest power first; never empty
};

/// Water that leaves over one interval of temperature, as when one mineral breaks down.
struct DehydrationStep {
  PressureFit content;   // wt%
  PressureFit midpoint;  // K
  PressureFit width;     // K
};

/// The subsystem of one volatile (eqs 1 and 8 to 10 of the paper).
struct VolatileFit {
  PressureFit saturation;  // wt%
  PressureFit enthalpy;    // L_R, K
  PressureFit onset;       // T_d, K
  PressureFit margules;    // W, J/mol
};

/// The paper's kind of rock: coefficients that are fitted against pressure.
struct Fit {
  double min_pressure = 0;  // GPa
  double max_pressure = 0;
  double feedback = 1;
  double z_ref = 0.5;
  VolatileFit h2o;
  std::vector<DehydrationStep> steps;    // if any, they stand for all of h2o but its margules
  std::optional<VolatileFit> co2;        // absent where the solid cannot hold CO2
  std::optional<PressureFit> buffering;  // stands for the margules of co2

  [[nodiscard]] bool holds_co2() const { return co2.has_value(); }
};

/// The fit's value at `pressure`, which is not clamped to the rock's range.
double evaluate(const PressureFit& fit, double pressure);

}  // namespace slabflux::detail
