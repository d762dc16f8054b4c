#include "cli/point_options.hpp"

#include "equilibrium/rock_file.hpp"

namespace slabflux::detail {

Bulk read_bulk(const Rock& rock, const std::optional<std::string>& h2o,
               const std::optional<std::string>& co2) {
  const auto content = [](const char* option, const auto& text, double usual) {
    return text ? parse_quantity(*text, Dimension::content, argument_place(option, *text)) : usual;
  };
  const Bulk bulk{content("--h2o", h2o, rock.usual_h2o()), content("--co2", co2, rock.usual_co2())};
  check_bulk(bulk, {});
  return bulk;
}

}  // namespace slabflux::detail
