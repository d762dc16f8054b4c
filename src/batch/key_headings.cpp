#include "batch/key_headings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "text/words.hpp"

namespace slabflux::detail {
namespace {

/// A layer's name keeps its letter case.
std::string as_key(std::string_view name) {
  std::string key = lowercase(name);
  const std::size_t first = key.find('.');
  const std::size_t last = key.rfind('.');
  const bool shouts = std::ranges::none_of(name, is_lower);
  if (key.starts_with("layers.") && !shouts) {
    key.replace(first, last - first, name.substr(first, last - first));
  }
  return key;
}

}  // namespace

std::vector<NamedColumns::Column> keyed_columns(const NamedColumns& table) {
  const std::vector<std::string> headings = table.headings();
  std::vector<NamedColumns::Column> columns;
  for (std::size_t i = 0; i < headings.size(); ++i) {
    const std::string& text = headings[i];
    const auto starts = [&](const char* word) { return lowercase(text).starts_with(word); };
    if (std::ranges::none_of(key_starts, starts)) continue;
    std::size_t end = text.find('.');
    while (end < text.size() && !unit_after(text.substr(end))) ++end;
    NamedColumns::Column found =
        table.column(i, as_key(text.substr(0, end)), unit_after(text.substr(end)).value_or(""));
    if (std::ranges::count(columns, found.name, &NamedColumns::Column::name) > 0) {
      found.fail_as_second();
    }
    columns.push_back(std::move(found));
  }
  return columns;
}

void refuse_misspelt_keys(const NamedColumns& table, const Positions& used) {
  std::vector<std::string> sections;
  sections.reserve(key_starts.size());
  for (const std::string_view start : key_starts) sections.emplace_back(trim(start, "."));
  const std::vector<std::string> headings = table.headings();
  for (std::size_t i = 0; i < headings.size(); ++i) {
    const std::string text = lowercase(headings[i]);
    const std::size_t dot = text.find('.');
    const bool is_dotted = dot != std::string::npos && is_lower(text[dot + 1]);
    if (!is_dotted || std::ranges::count(used, i) > 0) continue;
    const auto section = nearest(text.substr(0, dot), sections);
    if (!section || section == text.substr(0, dot)) continue;
    table.place(i).fail(
        fmt::format("this heading is nearly a key, but would feed none; begin it with {}, or list "
                    "it under `keep`",
                    in_quotes(*section + '.')));
  }
}

}  // namespace slabflux::detail
