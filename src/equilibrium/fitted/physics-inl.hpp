// The paper's equilibrium (see equilibrium/scalar.hpp). The argument of exp must stay within 700
// of 0.

/// Everything about a point that does not depend on the fluid's composition.
struct Partition {
  Real k_h;  // ideal partition coefficients (eq. 1)
  Real k_c;
  Real w_h;  // W / RT
  Real w_c;
  Real cap_h;  // the most that the solid may hold; only a column applies it
  Real cap_c;  // per mass of water-free solid
};

SLABFLUX_INLINE Real clamp(Real value, Real low, Real high) { return min(max(value, low), high); }

SLABFLUX_INLINE Real fit_value(const PressureFit& fit, Real pressure, Real inverse_pressure) {
  Real value = fit.coefficients[0];
  if (fit.coefficients.size() > 1) {
    Real variable = pressure;
    if (fit.variable == PressureFit::Variable::inverse_pressure) {
      variable = inverse_pressure;
    } else if (fit.variable == PressureFit::Variable::log10_pressure) {
      variable = log(pressure) * std::numbers::log10e;
    }
    for (std::size_t i = 1; i < fit.coefficients.size(); ++i) {
      value = value * variable + fit.coefficients[i];
    }
  }
  if (fit.form == PressureFit::Form::plain) {
    return value;
  }
  const Real size = exp(clamp(value, -600.0, 600.0));
  return fit.form == PressureFit::Form::exp ? size : 0.0 - size;
}

/// Sets the H2O terms of a rock with steps, each moved up by `shift` (docs/rock-file.md).
SLABFLUX_INLINE void add_steps(const Fit& rock, Real p, Real inverse_p, Real temperature,
                               Real shift, Partition& result) {
  for (const DehydrationStep& step : rock.steps) {
    const Real content = 0.01 * fit_value(step.content, p, inverse_p);
    const Real past = (temperature - shift - fit_value(step.midpoint, p, inverse_p)) /
                      fit_value(step.width, p, inverse_p);
    result.cap_h = result.cap_h + content;
    result.k_h = result.k_h + content / (1.0 + exp(clamp(past, -250.0, 250.0)));
  }
}

/// Carbonate holds the fluid near one composition, whatever its amount. This sets W so that the
/// solid's CO2 turns steeply there, and returns what that adds to ln K (docs/rock-file.md).
SLABFLUX_INLINE Real buffer(Real strength, Real exponent, Partition& result) {
  // That fluid has the mole fraction exp(-exponent) of CO2, and the mass fraction x of H2O.
  constexpr double mass_ratio = 2.44;
  const Real x = 1.0 - mass_ratio / (mass_ratio - 1 + exp(exponent));
  const Real share = max(x, 0.0);
  const Real steepness = strength / (strength * (1. / 200) + (1.0 - share) * (share + 0.1));
  result.w_c = 0.0 - steepness;
  return steepness * x * abs(x);
}

/// `z` is the CO2 share of the volatiles, which sets the onset temperatures (eqs 5 to 7).
SLABFLUX_INLINE Partition partition(const Fit& rock, Real pressure, Real temperature, Real z) {
  // Beyond this the contents no longer change within rounding, and products would overflow.
  constexpr double largest_exponent = 250;
  const Real p = clamp(pressure, rock.min_pressure, rock.max_pressure);
  const Real inverse_p = 1.0 / p;
  const Real inverse_t = 1.0 / temperature;
  const Real inverse_rt = inverse_t * (1 / gas_constant);

  Partition result{};
  const Real onset_h =
      fit_value(rock.steps.empty() ? rock.h2o.onset : rock.steps[0].midpoint, p, inverse_p);
  Real shift = 0.0;
  if (rock.co2) {
    const Real pure_onset_c = fit_value(rock.co2->onset, p, inverse_p);
    const Real gap = pure_onset_c - onset_h;
    const Real z_used = rock.z_ref + rock.feedback * (z - rock.z_ref);
    const Real onset_c = pure_onset_c - gap * (1.0 - z_used) * (1.0 - z_used);
    shift = gap * z_used * z_used;
    Real exponent = fit_value(rock.co2->enthalpy, p, inverse_p) * (inverse_t - 1.0 / onset_c);
    if (rock.buffering) {
      exponent = clamp(exponent, -largest_exponent, largest_exponent);
      exponent = exponent + buffer(fit_value(*rock.buffering, p, inverse_p), exponent, result);
    } else {
      result.w_c = clamp(fit_value(rock.co2->margules, p, inverse_p) * inverse_rt, -200.0, 200.0);
    }
    result.cap_c = 0.01 * fit_value(rock.co2->saturation, p, inverse_p);
    result.k_c = result.cap_c * exp(clamp(exponent, -largest_exponent, largest_exponent));
  }
  if (rock.steps.empty()) {
    const Real exponent =
        fit_value(rock.h2o.enthalpy, p, inverse_p) * (inverse_t - 1.0 / (onset_h + shift));
    result.cap_h = 0.01 * fit_value(rock.h2o.saturation, p, inverse_p);
    result.k_h = result.cap_h * exp(clamp(exponent, -largest_exponent, largest_exponent));
  } else {
    add_steps(rock, p, inverse_p, temperature, shift, result);
  }
  result.w_h = clamp(fit_value(rock.h2o.margules, p, inverse_p) * inverse_rt, -200.0, 200.0);
  return result;
}

/// A fluid and the solid that goes with it. Both shares are kept, as either may be tiny.
struct Tie {
  Real x;  // H2O share of the fluid
  Real y;  // CO2 share
  Real s_h;
  Real s_c;
  Real ds_h;  // derivatives by y
  Real ds_c;
};

/// Eqs 8 to 10.
SLABFLUX_INLINE Tie tie(const Partition& p, Real x, Real y) {
  const Real k_h = p.k_h * exp(p.w_h * y * y);
  const Real k_c = p.k_c * exp(p.w_c * x * x);
  const Real twice_xy = 2.0 * x * y;
  return {x, y, x * k_h, y * k_c, k_h * (p.w_h * twice_xy - 1.0), k_c * (1.0 - p.w_c * twice_xy)};
}

SLABFLUX_INLINE Tie capped(const Partition& p, Tie t) {
  t.ds_h = select(t.s_h > p.cap_h, 0.0, t.ds_h);
  t.s_h = min(t.s_h, p.cap_h);
  const Real cap_c = (1.0 - t.s_h) * p.cap_c;
  t.ds_c = select(t.s_c > cap_c, 0.0 - t.ds_h * p.cap_c, t.ds_c);
  t.s_c = min(t.s_c, cap_c);
  return t;
}

SLABFLUX_INLINE Tie shifted(const Tie& t, Real dy) {
  return {t.x - dy, t.y + dy, t.s_h + t.ds_h * dy, t.s_c + t.ds_c * dy, t.ds_h, t.ds_c};
}

/// A surplus this small, as a share of the content, is rounding: a layer may start at its capacity.
inline constexpr double rounding = 1e-14;

/// Whether the solid of an uncapped tie has room for the whole bulk. As s_h falls and s_c rises
/// with y, a single such tie proves that there is no fluid.
template <bool Capped>
SLABFLUX_INLINE Mask holds(const Partition& p, const Tie& t, Masses m) {
  const Real whole = (1.0 + m.h2o + m.co2) * (1 + rounding);
  Mask room = (t.s_h * whole >= m.h2o) & (t.s_c * whole >= m.co2);
  if constexpr (Capped) {
    room = room & (p.cap_h * whole >= m.h2o) & (p.cap_c * (whole - m.h2o) >= m.co2);
  }
  return room;
}

/// The two sides of eqs 11 and 12 with the fluid fraction eliminated, and their derivatives by y.
struct Balance {
  Real left;
  Real right;
  Real d_left;
  Real d_right;
};

/// The floor on the solid's share of rock keeps both sides positive and removes the false roots:
/// what remains is either the equilibrium or a tie that holds the whole bulk.
SLABFLUX_INLINE Balance balance(const Tie& t, Masses m, Real rock_in_bulk) {
  const Real rock_in_solid = 1.0 - t.s_h - t.s_c;
  const Real r = max(rock_in_solid, rock_in_bulk);
  const Real dr = select(rock_in_solid > rock_in_bulk, 0.0 - t.ds_h - t.ds_c, 0.0);
  return {m.h2o * r * t.y + t.s_c * t.x, m.co2 * r * t.x + t.s_h * t.y,
          m.h2o * (r + dr * t.y) + t.ds_c * t.x - t.s_c,
          m.co2 * (dr * t.x - r) + t.ds_h * t.y + t.s_h};
}

/// A content this small is left where it is.
inline constexpr double negligible = 1e-60;

/// A first ln(y/x), exact in the limits of a cold carbonate and of a spent rock.
SLABFLUX_INLINE Real first_guess(const Partition& p, Masses m) {
  const Real whole = 1.0 + m.h2o + m.co2;
  const Real co2 = max(m.co2, negligible);
  const Real dilute = co2 / (max(m.h2o - p.k_h * whole, negligible) + p.k_c * whole * exp(p.w_c));
  return rough_log(min(dilute, max(co2 / max(m.h2o, negligible), 0.5)));
}

struct Root {
  Tie tie;
  Mask dry;
};

/// A trial u = ln(y/x), and a bracket of the root.
struct Search {
  Real u;
  Real low = -500.0;
  Real high = 500.0;
};

struct Attempt {
  Root root;
  Mask done;
  Search next;
};

/// Bisection alone would need under a third of these.
inline constexpr int most_attempts = 200;

SLABFLUX_INLINE Mask is_pure(Masses m) { return min(m.h2o, m.co2) <= negligible; }

/// The tie at u. With one volatile alone there is only one to try.
SLABFLUX_INLINE Tie trial_tie(const Partition& p, Masses m, Real u) {
  const Real pure_y = select(m.co2 <= negligible, 0.0, 1.0);
  const Real ratio = exp(u);
  const Real x = 1.0 / (1.0 + ratio);
  return tie(p, select(is_pure(m), 1.0 - pure_y, x), select(is_pure(m), pure_y, ratio * x));
}

/// One step of Newton's method on ln(left/right), within a shrinking bracket.
template <bool Capped>
SLABFLUX_INLINE Attempt attempt(const Partition& p, Masses m, const Search& search) {
  constexpr double tolerance = 3e-7;  // the last step is applied too, so the error is its square
  Tie t = trial_tie(p, m, search.u);
  const Mask dry = holds<Capped>(p, t, m);
  if constexpr (Capped) {
    t = capped(p, t);
  }
  const Balance b = balance(t, m, 1.0 / (1.0 + m.h2o + m.co2));
  const Real left = max(b.left, 1e-270);
  const Real quotient = left / max(b.right, 1e-270);
  const Real residual = rough_log(clamp(quotient, 1e-300, 1e300));
  const Real xy = t.x * t.y;
  const Real inverse_slope = left / max(xy * b.d_left - xy * b.d_right * quotient, 1e-30 * left);
  const Real reach = abs(residual) + 2.0;  // the slope is near 1, save on plateaus
  const Real step = clamp((0.0 - residual) * inverse_slope, 0.0 - reach, reach);

  const Mask converged = abs(step) < tolerance;
  const Mask stalled = (abs(residual) < 1e-15) | (search.high - search.low < 1e-13);
  const Real low = select(residual < 0.0, search.u, search.low);
  const Real high = select(residual < 0.0, search.high, search.u);
  const Mask safe = abs(step) < 0.75 * (high - low);
  return {{shifted(t, select(converged, step * xy, 0.0)), dry},
          dry | is_pure(m) | converged | stalled,
          {select(safe, search.u + step, 0.5 * (low + high)), low, high}};
}

SLABFLUX_INLINE Split split(const Root& root, Masses m) {
  const Tie& t = root.tie;
  const Real rock_in_solid = 1.0 - t.s_h - t.s_c;
  const Real per_rock = 1.0 / rock_in_solid;
  const Masses solid{clamp(t.s_h * per_rock, 0.0, m.h2o), clamp(t.s_c * per_rock, 0.0, m.co2)};
  // Either volatile gives the amount of fluid; take the one that cancels less.
  const Mask by_h2o = (m.h2o * t.y < m.co2 * t.x) | (t.y <= 0.0);
  const Real content = select(by_h2o, m.h2o, m.co2);
  const Real surplus = content - select(by_h2o, solid.h2o, solid.co2);
  const Mask dry = root.dry | (rock_in_solid <= 0.0) | (surplus <= rounding * content);
  const Real amount = surplus / select(by_h2o, t.x, t.y);
  const Masses fluid{select(dry, 0.0, amount * t.x), select(dry, 0.0, amount * t.y)};
  // The larger part of each volatile is found by difference, so the smaller keeps its digits.
  const Mask h2o_in_fluid = fluid.h2o > solid.h2o;
  const Mask co2_in_fluid = fluid.co2 > solid.co2;
  return {{select(h2o_in_fluid, solid.h2o, m.h2o - fluid.h2o),
           select(co2_in_fluid, solid.co2, m.co2 - fluid.co2)},
          {select(h2o_in_fluid, m.h2o - solid.h2o, fluid.h2o),
           select(co2_in_fluid, m.co2 - solid.co2, fluid.co2)}};
}

/// The paper's z, for a closed bulk.
SLABFLUX_INLINE Real co2_share(Real h2o, Real co2) { return co2 / max(h2o + co2, 1e-300); }
