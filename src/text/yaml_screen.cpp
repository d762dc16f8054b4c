#include "text/yaml_screen.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "text/limits.hpp"

namespace slabflux::detail {
namespace {

/// Counts values by the punctuation that announces them, without parsing.
void check_characters(const Place& start, const std::string& text) {
  std::size_t values = 0;
  std::size_t other_marks = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (static_cast<unsigned char>(c) < 0x20 && c != '\n' && c != '\t') {
      Place{start.source, start.offset + i}.fail("remove the control character here");
    }
    const bool is_item = c == '-' && static_cast<unsigned char>(text[i + 1]) <= ' ';
    if (c == '[' || c == '{' || c == ',' || is_item) ++values;
    if (c == ':') values += 2;
    if (c == '"' || c == '\'' || c == '&' || c == '*' || c == '!' || c == '?') ++other_marks;
    if (std::max(values, other_marks / 2) > limits::yaml_values) {
      fail_too_many_values({start.source, start.offset + i});
    }
  }
}

/// yaml-cpp takes a tab on a blank line, or before a comment, for indentation.
void blank_idle_tabs(std::string& text) {
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t first = std::min(text.find_first_not_of(" \t", start), text.size());
    if (first == text.size() || text[first] == '\n' || text[first] == '#') {
      std::fill_n(&text[start], first - start, ' ');
    }
    start = std::min(text.find('\n', first), text.size()) + 1;
  }
}

}  // namespace

void fail_too_many_values(const Place& place) {
  place.fail(fmt::format("over the limit of {} YAML values, with aliases expanded; use fewer",
                         limits::yaml_values));
}

std::string screened_yaml(const Place& start) {
  // Decoding can triple the size of a file.
  if (start.source->text.size() > 3 * limits::yaml_bytes) {
    start.fail(fmt::format("this text is over the limit of {} MiB for YAML",
                           limits::yaml_bytes / limits::mebibyte));
  }
  std::string text = start.source->text.substr(start.offset);
  check_characters(start, text);
  blank_idle_tabs(text);
  // If the text ends in a line end, a quote that is never closed silently takes all the rest.
  text += text.ends_with('\n') ? "#" : "\n#";
  return text;
}

}  // namespace slabflux::detail
