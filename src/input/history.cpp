#include "input/history.hpp"

#include <cmath>

#include "constants.hpp"
#include "input/ranges.hpp"

namespace slabflux::detail {
namespace {

constexpr Range times{"a time", Dimension::time, -1e10, 1e10};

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

std::vector<HistoryRow> read_history(const Node& rows) {
  HistoryBuilder history;
  for (const Node& item : rows.items()) {
    const auto& row = item.tuple(3, "[1 Myr, 2 GPa, 400 C]");
    history.add(
        {times.read(row[0]), pressures_from_surface.read(row[1]), temperatures.read(row[2])},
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
            ? pressures_from_surface.read(table, pressure)
            : pressures_from_surface.check(std::abs(table.quantity(depth)) * pressure_gradient,
                                           table.place(depth));
    history.add({times.read(table, time), gigapascals, temperatures.read(table, temperature)},
                table.place(time));
  }
  return history.finish({file});
}

}  // namespace slabflux::detail
