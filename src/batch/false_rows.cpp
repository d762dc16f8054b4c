#include "batch/false_rows.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <utility>

#include "text/words.hpp"

namespace slabflux::detail {
namespace {

constexpr std::array total_words{"total", "totals", "subtotal", "sum",  "grand",
                                 "summe", "gesamt", "somme",    "suma", "totale"};
constexpr std::array mean_words{"mean", "average", "median"};

/// Names the lines after the first.
std::string others(std::span<const std::size_t> lines) {
  constexpr std::size_t most_shown = 10;
  if (lines.size() < 2) return "";
  return fmt::format(" ({} such lines in all; see also {})", lines.size(),
                     fmt::join(lines.first(std::min(lines.size(), most_shown)).subspan(1), ", "));
}

bool passes_for_row(Cells cells, const NamedColumns& table, const Positions& numeric) {
  // Between spaces, the mark may have been the whole of the first cell.
  if (table.delimiter() == ' ' && cells.size() + 1 == table.width())
    cells.insert(cells.begin(), "");
  if (numeric.empty()) return cells.size() == table.width();
  std::size_t values = 0;
  std::size_t gaps = 0;
  for (const std::size_t at : numeric) {
    values += at < cells.size() ? count_values({cells[at]}, 0) : 0;
    gaps += at < cells.size() && is_null(cells[at]) ? 1 : 0;
  }
  return values > 0 && 2 * (values + gaps) > numeric.size();
}

}  // namespace

std::optional<std::string> warning_of_hidden_rows(const SourcePtr& source,
                                                  const NamedColumns& table,
                                                  const Positions& numeric) {
  const std::size_t top = table.place(0).source == source ? table.place(0).line() : 0;
  std::vector<std::size_t> lines;
  std::size_t number = 1;
  for (Records line(source); !line.done(); line.skip_line(), ++number) {
    if (number > top && line.at_comment() &&
        passes_for_row(line.peek(table.delimiter()), table, numeric)) {
      lines.push_back(number);
    }
  }
  if (lines.empty()) return std::nullopt;
  return fmt::format(
      "{}:{}: this line looks like a row, but starts as a comment does, so it is in no result{}; "
      "to run it, remove the mark or put its first cell in double quotes, and otherwise delete it",
      printable(source->name), lines[0], others(lines));
}

SumRows::SumRows(Positions labels, const Positions& values) : labels_(std::move(labels)) {
  for (const std::size_t position : values) sums_.push_back({position});
}

bool SumRows::is_total(NamedColumns& table) {
  bool says_total = false;
  bool says_mean = false;
  for (const std::size_t position : labels_) {
    const std::string label = table.label(position);
    const std::string word = lowercase(label.substr(0, label.find_first_of(" :_(")));
    says_total = says_total || std::ranges::count(total_words, word) > 0;
    says_mean = says_mean || std::ranges::count(mean_words, word) > 0;
  }
  const auto value = [&](const Sum& sum) {
    return cell_number(table.label(sum.position)).value_or(0);
  };
  const auto is_met = [&](const Sum& sum) {
    constexpr double rounding = 2e-3;
    const double own = value(sum);
    return std::min(std::abs(own - sum.whole), std::abs(own - sum.since_total)) <
           rounding * std::abs(own);
  };
  if (says_total && rows_ > 1 && std::ranges::any_of(sums_, is_met)) {
    for (Sum& sum : sums_) sum.since_total = 0;
    totals_.push_back(table.line());
    return true;
  }
  if (says_total || says_mean) labelled_.push_back(table.line());
  for (Sum& sum : sums_) {
    const double own = value(sum);
    sum.whole += own;
    sum.since_total += own;
  }
  ++rows_;
  return false;
}

std::vector<std::string> SumRows::warnings(const std::string& file) const {
  std::vector<std::string> all;
  if (!totals_.empty()) {
    all.push_back(fmt::format(
        "{}:{}: this row is a total of rows above it, so it is left out{}; delete it, or give it "
        "another label if it is a run",
        file, totals_.front(), others(totals_)));
  }
  if (!labelled_.empty() && 2 * labelled_.size() <= rows_) {
    all.push_back(fmt::format(
        "{}:{}: this row is labelled as a total or a mean, but counts as one more stretch of "
        "trench; if it sums up other rows, delete it and any like it",
        file, labelled_.front()));
  }
  return all;
}

}  // namespace slabflux::detail
