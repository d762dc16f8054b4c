#include "input/ranges.hpp"

#include <fmt/format.h>

#include <cmath>

#include "text/limits.hpp"

namespace slabflux::detail {

std::string rounded(double value, Dimension dimension) {
  if (dimension == Dimension::temperature) return fmt::format("{:.6g} K", value);
  if (dimension == Dimension::length && std::abs(value) >= 1e3)
    return fmt::format("{:.6g} km", value / 1e3);
  const std::string exact = format_quantity(value, dimension);
  const std::size_t space = exact.find(' ');
  return fmt::format("{:.6g}{}", parse_number(exact.substr(0, space)).value_or(value),
                     exact.substr(space));
}

double Range::check(double value, const Place& place) const {
  if ((above_least ? value > least : value >= least) && value <= most) return value;
  place.fail(
      fmt::format("{} must be {} {} and at most {}, but this is {}; check the value and its unit",
                  name, above_least ? "above" : "at least", rounded(least, dimension),
                  rounded(most, dimension), rounded(value, dimension)));
}

double Range::read(const Node& node) const { return check(node.quantity(dimension), node.place()); }

double Range::read(Table& table, std::size_t column) const {
  return check(table.quantity(column), table.place(column));
}

void check_room(std::size_t count, const Place& place) {
  if (count < limits::path_points) return;
  place.fail(fmt::format("over the limit of {} points; thin them out", limits::path_points));
}

TableColumn stand_in(TableColumn column) {
  column.stands_in = true;
  return column;
}

TableColumn depth_column() { return {{"depth", "z"}, Dimension::length, "depth_km"}; }

TableColumn pressure_column() {
  return {{"pressure", "press", "p"}, Dimension::pressure, "pressure_GPa"};
}

TableColumn temperature_column() {
  return {{"temperature", "temp", "t"}, Dimension::temperature, "temperature_C"};
}

}  // namespace slabflux::detail
