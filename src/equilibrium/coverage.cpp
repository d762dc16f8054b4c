#include "equilibrium/coverage.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "equilibrium/rock_data.hpp"

namespace slabflux::detail {

std::vector<std::string> range_warnings(const Rock& rock, std::span<const double> pressures,
                                        std::span<const double> /*temperatures*/) {
  if (std::ranges::none_of(pressures, [&](double pressure) {
        return pressure < rock.min_pressure() || pressure > rock.max_pressure();
      })) {
    return {};
  }
  return {
      fmt::format("pressure is outside the fit of {} ({:g} to {:g} GPa); coefficients are held "
                  "at the nearer end of the fit",
                  rock_label(rock), rock.min_pressure(), rock.max_pressure())};
}

}  // namespace slabflux::detail
