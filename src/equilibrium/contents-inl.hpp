// What both kinds of rock share (see equilibrium/scalar.hpp).

/// Masses of the volatiles, per mass of volatile-free rock.
struct Masses {
  Real h2o;
  Real co2;
};

/// A bulk divided between solid and fluid, with both balances closed to rounding.
struct Split {
  Masses solid;
  Masses fluid;
};

struct Contents {
  Real fluid_fraction;
  Real fluid_co2;
  Real solid_h2o;
  Real solid_co2;
  Real porosity;
};

SLABFLUX_INLINE Contents contents(const Split& s) {
  const Real solid = 1.0 + s.solid.h2o + s.solid.co2;
  const Real fluid = s.fluid.h2o + s.fluid.co2;
  const Real per_solid = 1.0 / solid;
  return {fluid / (solid + fluid),
          select(fluid > 0.0, s.fluid.co2 / select(fluid > 0.0, fluid, 1.0),
                 std::numeric_limits<double>::quiet_NaN()),
          s.solid.h2o * per_solid, s.solid.co2 * per_solid,
          fluid / (fluid + solid * (fluid_density / solid_density))};
}

SLABFLUX_INLINE Masses masses(Real h2o, Real co2) {
  const Real per_rock = 1.0 / (1.0 - h2o - co2);
  return {h2o * per_rock, co2 * per_rock};
}
