#include "input/series.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "constants.hpp"
#include "input/ranges.hpp"
#include "text/limits.hpp"

namespace slabflux::detail {
namespace {

constexpr Range times{"a time", Dimension::time, -1e10, 1e10};

TableColumn depth_column() { return {{"depth", "z"}, Dimension::length, "depth_km"}; }

TableColumn stand_in(TableColumn column) {
  column.stands_in = true;
  return column;
}

/// A path or a history may start at the surface.
constexpr Range from_surface{pressures.name, Dimension::pressure, 0, pressures.most};

void check_room(std::size_t count, const Place& place) {
  if (count < limits::path_points) return;
  place.fail(fmt::format("over the limit of {} points; thin them out", limits::path_points));
}

class PathBuilder {
 public:
  void add(double depth, double temperature, const Place& place) {
    if (depth * sign_ < 0) {
      place.fail(
          "the depths of this path change sign; keep them all positive, or all negative downward");
    }
    if (depth != 0) sign_ = depth < 0 ? -1 : 1;
    const PathPoint point{depths.check(std::abs(depth), place), temperature};
    if (!points_.empty()) {
      const PathPoint& last = points_.back();
      // Rounding the depths of a dense path repeats them, with temperatures that differ a little.
      constexpr double same_temperature = 1;
      if (point.depth == last.depth &&
          std::abs(point.temperature - last.temperature) <= same_temperature) {
        return;
      }
      const bool turns =
          points_.size() > 1 && (point.depth > last.depth) != (last.depth > points_[0].depth);
      if (point.depth == last.depth || turns) {
        place.fail(fmt::format(
            "the path {} here, but a path has one temperature at each depth. If the file holds "
            "several paths, pick one with `where`; for a loop or heating in place, use `history`",
            point.depth == last.depth ? "stays at one depth" : "doubles back in depth"));
      }
    }
    check_room(points_.size(), place);
    points_.push_back(point);
  }

  /// Unlike a depth, a pressure is never negative downward.
  void add_at_pressure(double pressure, double temperature, const Place& place) {
    add(from_surface.check(pressure, place) / pressure_gradient, temperature, place);
  }

  std::vector<PathPoint> finish(const Place& place) {
    if (points_.size() < 2) place.fail("a path needs points at two or more depths");
    if (points_[0].depth > points_[1].depth) std::reverse(points_.begin(), points_.end());
    return std::move(points_);
  }

 private:
  std::vector<PathPoint> points_;
  double sign_ = 0;
};

class HistoryBuilder {
 public:
  void add(const HistoryRow& row, const Place& place) {
    if (!rows_.empty()) {
      const HistoryRow& last = rows_.back();
      if (row.time == last.time && row.pressure == last.pressure &&
          row.temperature == last.temperature)
        return;
      if (row.time <= last.time) {
        place.fail(
            "time must rise from row to row; put the earliest row first, and give even a jump a "
            "little time");
      }
    }
    check_room(rows_.size(), place);
    rows_.push_back(row);
  }

  std::vector<HistoryRow> finish(const Place& place) {
    if (rows_.size() < 2) place.fail("a history needs rows at two or more times");
    return std::move(rows_);
  }

 private:
  std::vector<HistoryRow> rows_;
};

}  // namespace

std::vector<PathPoint> read_path(const Node& points) {
  PathBuilder path;
  for (const Node& item : points.items()) {
    const auto& pair = item.tuple(2, "[80 km, 400 C] or [2.5 GPa, 400 C]");
    if (const auto pressure = try_quantity(pair[0].text(), Dimension::pressure)) {
      path.add_at_pressure(*pressure, temperatures.read(pair[1]), pair[0].place());
    } else {
      const double depth = pair[0].quantity(Dimension::length);
      path.add(depth, temperatures.read(pair[1]), pair[0].place());
    }
  }
  return path.finish(points.place());
}

std::vector<PathPoint> read_path(const SourcePtr& file, const TableLayout& layout) {
  enum : std::size_t { depth, pressure, temperature };
  Table table(file, {depth_column(), stand_in(pressure_column()), temperature_column()}, layout);
  PathBuilder path;
  while (table.next()) {
    const double kelvin = temperatures.read(table, temperature);
    if (table.has(depth)) {
      path.add(table.quantity(depth), kelvin, table.place(depth));
    } else {
      path.add_at_pressure(table.quantity(pressure), kelvin, table.place(pressure));
    }
  }
  return path.finish({file});
}

std::vector<HistoryRow> read_history(const Node& rows) {
  HistoryBuilder history;
  for (const Node& item : rows.items()) {
    const auto& row = item.tuple(3, "[1 Myr, 2 GPa, 400 C]");
    history.add({times.read(row[0]), from_surface.read(row[1]), temperatures.read(row[2])},
                row[0].place());
  }
  return history.finish(rows.place());
}

std::vector<HistoryRow> read_history(const SourcePtr& file, const TableLayout& layout) {
  enum : std::size_t { time, pressure, depth, temperature };
  Table table(file,
              {{{"time", "t"}, Dimension::time, "time_Myr"},
               pressure_column(),
               stand_in(depth_column()),
               temperature_column()},
              layout);
  HistoryBuilder history;
  while (table.next()) {
    const double gigapascals =
        table.has(pressure)
            ? from_surface.read(table, pressure)
            : from_surface.check(std::abs(table.quantity(depth)) * pressure_gradient,
                                 table.place(depth));
    history.add({times.read(table, time), gigapascals, temperatures.read(table, temperature)},
                table.place(time));
  }
  return history.finish({file});
}

}  // namespace slabflux::detail
