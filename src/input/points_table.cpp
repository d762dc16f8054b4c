#include "input/points_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "equilibrium/rock_file.hpp"
#include "input/ranges.hpp"
#include "text/limits.hpp"

namespace slabflux::detail {

PointsTable read_points_table(const std::filesystem::path& file, std::string_view set) {
  enum : std::size_t { rock, pressure, temperature, h2o, co2 };
  static_cast<void>(builtin_rocks(set));  // a wrong set is no fault of the first row
  const SourcePtr source = read_source(file, limits::points_table_bytes);
  Table table(source, {{{"rock"}, std::nullopt, "rock"},
                       pressure_column(),
                       temperature_column(),
                       {{"h2o", "h₂o"}, Dimension::content, "h2o_wt%"},
                       {{"co2", "co₂"}, Dimension::content, "co2_wt%"}});
  PointsTable result;
  std::map<std::string_view, std::size_t> known;
  std::size_t line = 1;
  const char* counted = source->text.data();
  while (table.next()) {
    const std::string_view label = table.text(rock);
    const auto [entry, is_new] = known.try_emplace(label, result.rocks.size());
    if (is_new) {
      result.rocks.push_back(
          {std::string(label), find_rock(label, set, file.parent_path(), table.place(rock))});
    }
    line += std::count(counted, label.data(), '\n');
    counted = label.data();
    const TablePoint point{entry->second,
                           pressures.read(table, pressure),
                           temperatures.read(table, temperature),
                           {table.quantity(h2o), table.quantity(co2)},
                           line};
    check_bulk(point.bulk, table.place(point.bulk.co2 < 0 ? co2 : h2o));
    result.points.push_back(point);
  }
  return result;
}

}  // namespace slabflux::detail
