#include "equilibrium/fitted/front.hpp"

namespace slabflux::detail {
namespace {

/// Positive for what is richer in CO2 than a fluid of the share `y`.
double co2_beyond(Masses masses, double y) { return masses.co2 * (1 - y) - masses.h2o * y; }

}  // namespace

std::optional<Front> Front::between(const scalar::Partition& partition, const scalar::Tie& ahead,
                                    double behind) {
  const auto solid_at = [&](double y) {
    const scalar::Tie tie = capped(partition, scalar::tie(partition, 1 - y, y));
    return masses_of(tie.s_h, tie.s_c);
  };
  const Side first{masses_of(ahead.s_h, ahead.s_c), ahead.y};
  const Side last{solid_at(behind), behind};
  const Masses gained = last.solid - first.solid;
  // A front sharpens itself where the rock takes up most of its CO2 from the poorest fluid.
  const Masses early = solid_at(first.y + 0.5 * (last.y - first.y)) - first.solid;
  const bool sharp =
      last.y > first.y && gained.co2 > 1e-3 && gained.h2o < 0 && early.co2 > 0.9 * gained.co2;
  return sharp ? std::optional(Front(first, last)) : std::nullopt;
}

std::optional<Split> Front::split(Masses bulk) const {
  const Masses gained = behind_.solid - ahead_.solid;
  const double converted = co2_beyond(bulk - ahead_.solid, ahead_.y) / co2_beyond(gained, ahead_.y);
  if (converted <= 0) return std::nullopt;
  const Masses solid = ahead_.solid + gained * std::min(converted, 1.0);
  const Masses fluid = bulk - solid;
  if (converted > 1 && co2_beyond(fluid, behind_.y) > 0) return std::nullopt;
  if (fluid.h2o <= scalar::rounding * bulk.h2o) return Split{bulk, {}};
  if (converted > 1) return Split{solid, fluid};
  const Masses exact{fluid.h2o, std::min(fluid.h2o * ahead_.y / (1 - ahead_.y), bulk.co2)};
  return Split{bulk - exact, exact};
}

}  // namespace slabflux::detail
