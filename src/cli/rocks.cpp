#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "equilibrium/rock_data.hpp"
#include "equilibrium/rock_file.hpp"
#include "output/tables.hpp"

namespace slabflux::detail {
namespace {

std::string describe_set(const std::string& set) {
  const std::vector<Rock> rocks = builtin_rocks(set);
  std::vector<TextRow> rows{{"rock", "usual H2O (wt%)", "usual CO2 (wt%)", "fit (GPa)"}};
  for (const Rock& rock : rocks) {
    rows.push_back({rock.name(), fmt::format("{:g}", 100 * rock.usual_h2o()),
                    RockData::of(rock).holds_co2() ? fmt::format("{:g}", 100 * rock.usual_co2())
                                                   : "holds none",
                    fmt::format("{:g} to {:g}", rock.min_pressure(), rock.max_pressure())});
  }
  return fmt::format("{}{}: {}\n{}\n", set, set == default_rock_set ? " (the default)" : "",
                     RockData::of(rocks.front()).source, aligned_table(rows, 1));
}

}  // namespace

void rocks_command(const RocksOptions& options) {
  if (options.rock) {
    print_result(rock_yaml(find_rock(*options.rock, default_rock_set)));
    return;
  }
  std::string listing;
  for (const std::string& set : builtin_sets()) listing += describe_set(set);
  print_result(listing + "'slabflux rocks SET/ROCK' prints one, as a start for your own.\n");
}

}  // namespace slabflux::detail
