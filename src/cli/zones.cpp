#include "input/zones.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "conditions/slab_top.hpp"
#include "input/case_file.hpp"
#include "output/tables.hpp"

namespace slabflux::detail {

void zones_command(const ZonesOptions& options) {
  if (options.zone) {
    print_result(zone_yaml(find_zone(*options.zone)));
    return;
  }
  std::vector<TextRow> rows{{"zone", "age (Myr)", "speed (mm/yr)", "dip at 100 km (deg)",
                             "sediment (m)", "trench (km)", "arc depth (km)", "sediment"}};
  for (const Zone& zone : builtin_zones()) {
    const double dip = std::acos(SlabTop({.zone = zone}).at_depth(100e3).cos_dip);
    rows.push_back(
        {zone.name, fmt::format("{:.1f}", zone.age / 1e6), fmt::format("{:.1f}", zone.speed * 1e3),
         fmt::format("{:.0f}", dip * 180 / std::numbers::pi), fmt::format("{:g}", zone.sediment),
         fmt::format("{:g}", zone.trench_length / 1e3),
         zone.arc_depth ? fmt::format("{:g}", *zone.arc_depth / 1e3) : "none", zone.sediment_rock});
  }
  print_result(fmt::format("{}\nFrom {}.\n", aligned_table(rows, 1), zones_source()));
}

}  // namespace slabflux::detail
