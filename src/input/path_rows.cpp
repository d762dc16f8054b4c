#include "input/path_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "input/ranges.hpp"
#include "text/words.hpp"

namespace slabflux::detail {
namespace {

constexpr double most_rise = 1e3 + 1e-6;  // m, by which a flat slab may come back up
constexpr double flat_spacing = 0.01;     // m, between the points of a flat stretch
constexpr double same_temperature = 1;    // K: rounding the depths of a dense path repeats them

struct Located {
  PathPoint point;
  Place place;
};

std::string line_of(const Place& place) {
  return fmt::format("{}:{}", printable(place.source->name), place.line());
}

[[noreturn]] void fail_shape(const Place& place, std::string_view fault) {
  place.fail(fmt::format(
      "the path {} here, but a path has one temperature at each depth. If the file holds several "
      "paths, pick one with `where`; for a loop or heating in place, use `history`",
      fault));
}

/// With depths that are positive downward, shallowest first.
std::vector<Located> locate_rows(const PathRows& given, const Overburden& overburden) {
  std::vector<Located> all;
  double sign = 0;
  for (const PathRow& row : given.rows) {
    const Place place{given.place.source, row.offset};
    const double depth = row.depth ? *row.depth : overburden.depth(row.pressure.value());
    if (depth * sign < 0) {
      place.fail(
          "the depths of this path change sign; keep them all positive, or all negative downward");
    }
    if (depth != 0) sign = depth < 0 ? -1 : 1;
    all.push_back({{depths.check(std::abs(depth), place), row.temperature}, place});
  }
  if (all.empty()) return all;
  // The first real move tells the way, so that a path that turns back is blamed where it does.
  const double first = all.front().point.depth;
  const auto moved = std::find_if(all.begin(), all.end() - 1, [&](const Located& at) {
    return std::abs(at.point.depth - first) > most_rise;
  });
  if (moved->point.depth < first) std::ranges::reverse(all);
  return all;
}

void compare_pressures(const PathRows& given, const Overburden& overburden,
                       std::vector<std::string>& warnings) {
  constexpr double least_pressure = 0.5;  // GPa; above that, sea water alone makes more than 5%
  const PathRow* worst = nullptr;
  double most = 0.05;
  for (const PathRow& row : given.rows) {
    if (!row.depth || !row.pressure) continue;
    const double used = overburden.pressure(std::abs(*row.depth));
    const double miss = std::abs(used - *row.pressure) / std::max(*row.pressure, least_pressure);
    if (miss > most) std::tie(most, worst) = std::pair(miss, &row);
  }
  if (worst == nullptr) return;
  warnings.push_back(fmt::format(
      "a path's depth and pressure disagree by more than 5%, and the depth is used: at {}, {:.4g} "
      "km makes {:.3g} GPa, but the file has {:.3g} GPa; set slab.overburden to match, or read the "
      "pressure with `columns`",
      line_of({given.place.source, worst->offset}), std::abs(*worst->depth) / 1e3,
      overburden.pressure(std::abs(*worst->depth)), *worst->pressure));
}

}  // namespace

PathRows read_path_rows(const Node& points) {
  PathRows path{points.place()};
  for (const Node& item : points.items()) {
    const auto& pair = item.tuple(2, "[80 km, 400 C] or [2.5 GPa, 400 C]");
    check_room(path.rows.size(), pair[0].place());
    PathRow& row = path.rows.emplace_back();
    if (try_quantity(pair[0].text(), Dimension::pressure)) {
      row.pressure = pressures_from_surface.read(pair[0]);
    } else {
      row.depth = pair[0].quantity(Dimension::length);
    }
    row.temperature = temperatures.read(pair[1]);
    // An override of one point has a source of its own.
    const bool in_list = pair[0].place().source == path.place.source;
    row.offset = in_list ? pair[0].place().offset : path.place.offset;
  }
  return path;
}

PathRows read_path_rows(const SourcePtr& file, const TableLayout& layout) {
  enum : std::size_t { depth, pressure, temperature };
  Table table(file, {depth_column(), stand_in(pressure_column()), temperature_column()}, layout);
  PathRows path{{file}};
  while (table.next()) {
    PathRow row{.temperature = temperatures.read(table, temperature),
                .offset = table.place(table.has(depth) ? depth : pressure).offset};
    if (table.has(depth)) {
      row.depth = table.quantity(depth);
      row.pressure = table.spare_quantity(pressure);
    } else {
      row.pressure = pressures_from_surface.read(table, pressure);
    }
    const PathRow* last = path.rows.empty() ? nullptr : &path.rows.back();
    if (last != nullptr &&
        (row.depth ? last->depth == row.depth : last->pressure == row.pressure) &&
        std::abs(row.temperature - last->temperature) <= same_temperature) {
      continue;
    }
    check_room(path.rows.size(), {file, row.offset});
    path.rows.push_back(row);
  }
  return path;
}

std::vector<PathPoint> make_path(const PathRows& given, const Overburden& overburden,
                                 std::vector<std::string>& warnings) {
  std::vector<PathPoint> points;
  std::vector<Place> flats;  // where each stretch starts that goes no deeper
  double deepest = -1;
  std::size_t levels = 0;
  for (const auto& [point, place] : locate_rows(given, overburden)) {
    if (point.depth < deepest - most_rise) fail_shape(place, "doubles back in depth");
    if (point.depth > deepest) {
      deepest = point.depth;
      ++levels;
    } else if (point.depth == deepest &&
               std::abs(point.temperature - points.back().temperature) <= same_temperature) {
      continue;
    } else if (points.back().depth == deepest) {
      flats.push_back(place);
    }
    const bool sinks = points.empty() || point.depth > points.back().depth;
    points.push_back({sinks ? point.depth : points.back().depth + flat_spacing, point.temperature});
  }
  // Two paths whose rows take turns are flat at every depth.
  if (2 * flats.size() > levels) fail_shape(flats.front(), "stays at one depth");
  if (levels < 2) given.place.fail("a path needs points at two or more depths");
  if (!flats.empty()) {
    warnings.push_back(fmt::format(
        "a path stays level or rises, first at {}, as in a flat slab; the slab takes that whole "
        "change of temperature at once. To give it time, use `history`",
        line_of(flats.front())));
  }
  compare_pressures(given, overburden, warnings);
  return points;
}

}  // namespace slabflux::detail
