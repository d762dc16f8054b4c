#include "text/decimal_marks.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "text/words.hpp"

namespace slabflux::detail {

void DecimalMarks::note(std::size_t column, std::string_view number) {
  if (column >= columns_.size()) columns_.resize(column + 1);
  const auto* const start = std::find_if(
      number.begin(), number.end(), [](char c) { return is_digit(c) || c == '.' || c == ','; });
  const auto* const end = std::find_if_not(start, number.end(), is_digit);
  if (end == number.end() || (*end != '.' && *end != ',')) {
    if (end - start == 3) columns_[column].has_hundreds = true;
    return;
  }
  Mark& mark = *end == ',' ? comma_ : point_;
  mark.used = true;
  const bool could_group = end > start && end - start <= 3 && *start != '0' &&
                           number.end() - end == 4 && std::all_of(end + 1, number.end(), is_digit);
  if (!could_group) {
    mark.decimal = true;
    return;
  }
  if (mark.doubtful.empty()) mark.doubtful = number;
  if (end - start == 1 && columns_[column].doubtful.empty()) columns_[column].doubtful = number;
}

void DecimalMarks::check(const Records& records, char delimiter) const {
  const auto refuse = [&](std::string_view number, std::string_view because) {
    if (number.empty()) return;
    records.place(number).fail(
        fmt::format("the {} in {} could mark decimals or thousands{}; save the numbers with a "
                    "decimal point and no thousands separator",
                    number.find(',') == std::string_view::npos ? "point" : "comma",
                    in_quotes(number), because));
  };
  if (point_.used) refuse(comma_.doubtful, ", since other numbers have a point");
  if (comma_.used) refuse(point_.doubtful, ", since other numbers have a comma");
  if (comma_.decimal || point_.decimal) return;
  if (delimiter != ';') refuse(comma_.doubtful, "");
  if (delimiter == ',') return;
  for (const Column& column : columns_) {
    if (column.has_hundreds) refuse(column.doubtful, ", among whole numbers in the hundreds");
  }
}

}  // namespace slabflux::detail
