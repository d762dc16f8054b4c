#include "text/yaml.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "text/limits.hpp"
#include "text/words.hpp"

namespace slabflux::detail {
namespace {

enum class Kind { empty, scalar, list, mapping };

[[noreturn]] void fail_unknown(const Node& key, std::span<const std::string_view> keys) {
  const std::string& word = key.text();
  std::string cure = suggest(word, {keys.begin(), keys.end()});
  if (word.find(':') != std::string::npos) cure = "put a space after the colon";
  if (word.find_first_of("0123456789") == 0)
    cure = "write numbers with a decimal point, not a comma";
  key.fail(fmt::format("unknown key {}; {}", in_quotes(word), cure));
}

/// As Cyrillic or East Asian text is, when its code page is taken for Windows-1252.
bool is_mostly_accents(std::string_view text) {
  const auto others = std::count_if(text.begin(), text.end(),
                                    [](char c) { return static_cast<unsigned char>(c) >= 0xC0; });
  const auto letters = std::count_if(text.begin(), text.end(), [](char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  });
  return others > 2 && others >= letters;
}

}  // namespace

struct Node::Data {
  Kind kind;
  Place place;
  std::string text;
  std::vector<Node> items;
  std::vector<Entry> entries;
};

Node::Node(Data data) : data_(std::make_shared<const Data>(std::move(data))) {}

Node Node::empty(Place place) { return Node({Kind::empty, std::move(place)}); }

Node Node::scalar(Place place, std::string text) {
  return Node({Kind::scalar, std::move(place), std::move(text)});
}

Node Node::list(Place place, std::vector<Node> items) {
  return Node({Kind::list, std::move(place), {}, std::move(items)});
}

Node Node::mapping(Place place, std::vector<Entry> entries) {
  return Node({Kind::mapping, std::move(place), {}, {}, std::move(entries)});
}

bool Node::is_empty() const { return data_->kind == Kind::empty; }
bool Node::is_scalar() const { return data_->kind == Kind::scalar; }
bool Node::is_list() const { return data_->kind == Kind::list; }
bool Node::is_mapping() const { return data_->kind == Kind::mapping; }
const Place& Node::place() const { return data_->place; }

void Node::fail_kind(std::string_view expected) const {
  std::string found = "nothing";
  if (is_scalar()) found = in_quotes(data_->text);
  if (is_list()) found = fmt::format("a list of {}", data_->items.size());
  if (is_mapping()) found = "'key: value' pairs";
  fail(fmt::format("expected {}, but found {}", expected, found));
}

const std::string& Node::text() const {
  if (!is_scalar()) fail_kind("a value");
  return data_->text;
}

const std::string& Node::name() const {
  if (trim(text()).empty() || text().size() > limits::name_bytes || printable(text()) != text()) {
    fail(fmt::format("a name must be one line of 1 to {} bytes, without control characters",
                     limits::name_bytes));
  }
  if (place().source && place().source->code_page_assumed && is_mostly_accents(text())) {
    fail("this name is in an encoding other than Unicode or Latin-1; save the file as UTF-8");
  }
  return text();
}

bool Node::boolean() const { return choice({"false", "true", "no", "yes"}) % 2 == 1; }

double Node::number() const {
  const auto value = parse_number(data_->text);
  if (!value) fail_kind("a finite number without a unit");
  return *value;
}

std::size_t Node::whole_number(std::size_t least, std::size_t most) const {
  const auto value = parse_number(data_->text);
  if (!value || *value != std::floor(*value) || *value < static_cast<double>(least) ||
      *value > static_cast<double>(most)) {
    fail_kind(fmt::format("a whole number from {} to {}", least, most));
  }
  return static_cast<std::size_t>(*value);
}

double Node::quantity(Dimension dimension) const {
  if (!is_scalar()) fail_kind(fmt::format("a number and its unit ({})", unit_choices(dimension)));
  return parse_quantity(text(), dimension, place());
}

std::size_t Node::choice(const std::vector<std::string>& words) const {
  const std::string word = lowercase(trim(text()));
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (lowercase(words[i]) == word) return i;
  }
  fail(fmt::format("unknown value {}; {}", in_quotes(text()), suggest(text(), words)));
}

const std::vector<Node>& Node::items() const {
  if (!is_list()) fail_kind("a list, as [a, b] or as lines that start with '- '");
  return data_->items;
}

const std::vector<Node>& Node::tuple(std::size_t count, std::string_view example) const {
  if (data_->items.size() != count) fail_kind(fmt::format("{} values, as in {}", count, example));
  return data_->items;
}

const std::vector<Entry>& Node::entries() const {
  if (!is_mapping() && !is_empty()) fail_kind("'key: value' pairs");
  return data_->entries;
}

Fields Node::fields(std::initializer_list<std::string_view> keys) const {
  return fields(std::span(keys.begin(), keys.size()));
}

Fields Node::fields(std::span<const std::string_view> keys) const {
  if (!is_mapping() && !is_empty()) {
    fail_kind(fmt::format("'key: value' pairs (with the keys {})", fmt::join(keys, ", ")));
  }
  for (const auto& [key, value] : entries()) {
    if (std::find(keys.begin(), keys.end(), key.text()) == keys.end()) fail_unknown(key, keys);
  }
  return Fields(*this);
}

std::optional<Node> Node::peek(std::string_view key) const {
  for (const auto& entry : data_->entries) {
    if (entry.key.text() == key) return entry.value;
  }
  return std::nullopt;
}

Node Node::with(const Node& key, Node value) const {
  std::vector<Entry> changed = entries();
  const auto old = std::find_if(changed.begin(), changed.end(),
                                [&](const Entry& entry) { return entry.key.text() == key.text(); });
  if (old == changed.end()) {
    changed.push_back({key, std::move(value)});
  } else {
    old->value = std::move(value);
  }
  return mapping(place(), std::move(changed));
}

Node Node::with_item(std::size_t index, Node value) const {
  std::vector<Node> changed = items();
  changed.at(index) = std::move(value);
  return list(place(), std::move(changed));
}

Node Node::require(std::string_view key) const {
  const auto value = peek(key);
  if (!value) fail(fmt::format("the key '{}' is missing; add it here", key));
  return *value;
}

void Fields::refuse(std::string_view key, std::string_view message) const {
  for (const auto& entry : node_.entries()) {
    if (entry.key.text() == key) entry.key.fail(message);
  }
}

std::string yaml_scalar(std::string_view text) {
  const std::string lower = lowercase(text);
  const bool is_word =
      lower.find_first_of("abcdefghijklmnopqrstuvwxyz") == 0 &&
      lower.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") == std::string::npos;
  const auto reserved = {"null", "true", "false", "yes", "no", "on", "off"};
  if (is_word && std::find(reserved.begin(), reserved.end(), lower) == reserved.end()) {
    return std::string(text);
  }
  std::string quoted = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') quoted += '\\';
    const auto code = static_cast<unsigned char>(c);
    quoted += code < 0x20 || code == 0x7F ? fmt::format("\\x{:02x}", code) : std::string(1, c);
  }
  return quoted + '"';
}

}  // namespace slabflux::detail
