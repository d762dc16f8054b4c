#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "output/staged_text.hpp"
#include "output/tables.hpp"
#include "text/units.hpp"

namespace slabflux::detail {

/// Takes each cell with its column's name, so that the header cannot drift from the rows.
class CsvTable {
 public:
  explicit CsvTable(StagedText& file) : file_(file) {}

  /// `kept` are the control characters that may stay.
  void text(std::string_view column, std::string_view value, std::string_view kept = "") {
    // A negative number is no formula, and must stay a number.
    const bool is_number =
        parse_number(value) && value.find_first_not_of("0123456789+-.eE") == std::string_view::npos;
    add(column, is_number ? std::string(value) : csv_text(value, kept));
  }

  /// NaN is not known either.
  void number(std::string_view column, double value, bool known = true) {
    add(column, known && !std::isnan(value) ? fmt::format("{}", value) : "");
  }

  void end_row() {
    if (!started_) file_.write(fmt::format("{}\n", fmt::join(header_, ",")));
    started_ = true;
    file_.write(fmt::format("{}\n", fmt::join(row_, ",")));
    row_.clear();
  }

 private:
  void add(std::string_view column, std::string cell) {
    if (!started_) header_.push_back(csv_text(column));
    row_.push_back(std::move(cell));
  }

  StagedText& file_;
  TextRow header_;
  TextRow row_;
  bool started_ = false;
};

}  // namespace slabflux::detail
