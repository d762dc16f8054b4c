#pragma once

#include <optional>
#include <string>
#include <vector>

#include "text/named_columns.hpp"

// Lines of a table of runs that are not what they seem: comments that are rows, and rows that are
// sums.
namespace slabflux::detail {

/// A warning of lines that were skipped as comments, but would pass for rows with numbers in the
/// columns `numeric`.
std::optional<std::string> warning_of_hidden_rows(const SourcePtr& source,
                                                  const NamedColumns& table,
                                                  const Positions& numeric);

/// Finds the totals and means that a spreadsheet's owner puts among the rows.
class SumRows {
 public:
  /// `labels` are the columns that may name a row so, and `values` those that it may sum.
  SumRows(Positions labels, const Positions& values);

  /// Sees each row in turn. Gives whether it is labelled as a total, and is that of rows above it.
  bool is_total(NamedColumns& table);

  [[nodiscard]] std::vector<std::string> warnings(const std::string& file) const;

 private:
  struct Sum {
    std::size_t position;
    double whole = 0;
    double since_total = 0;
  };

  Positions labels_;
  std::vector<Sum> sums_;
  std::size_t rows_ = 0;
  std::vector<std::size_t> totals_;    // lines
  std::vector<std::size_t> labelled_;  // the lines of other rows with such a label
};

}  // namespace slabflux::detail
