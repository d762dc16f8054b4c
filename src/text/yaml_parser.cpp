#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "text/limits.hpp"
#include "text/words.hpp"
#include "text/yaml.hpp"
#include "text/yaml_screen.hpp"

namespace slabflux::detail {
namespace {

constexpr std::string_view backslash_cure =
    "a backslash between double quotes starts an escape; use single quotes, or / between folders";

/// Pairs keys with values. A mapping's own keys win over merged ones, and earlier merges over
/// later.
std::vector<Entry> pair_up(const std::vector<Node>& children) {
  std::vector<Entry> entries;
  std::vector<Node> merged;
  std::map<std::string_view, const Node*> seen;
  for (std::size_t i = 0; i + 1 < children.size(); i += 2) {
    const Node& key = children[i];
    const Node& value = children[i + 1];
    if (!key.is_scalar()) key.fail("expected a key here; look for a stray comma, colon or bracket");
    if (const auto [first, is_new] = seen.emplace(key.text(), &key); !is_new) {
      key.fail(fmt::format("duplicate key {}, first given on line {}; keep one of them",
                           in_quotes(key.text()), first->second->place().line()));
    }
    if (key.text() == "<<") {
      merged = value.is_list() ? value.items() : std::vector{value};
    } else {
      // yaml-cpp places a missing value at whatever follows it.
      entries.push_back({key, value.is_empty() ? Node::empty(key.place()) : value});
    }
  }
  for (const Node& other : merged) {
    for (const Entry& entry : other.entries()) {
      if (seen.emplace(entry.key.text(), &entry.key).second) entries.push_back(entry);
    }
  }
  return entries;
}

/// yaml-cpp leaves tabs at the end of an unquoted value, and its escapes give any character, or
/// for \_ and \N a byte of Latin-1. Those are decoded like the file around them.
std::string mended(std::string_view value, bool unquoted, const Place& place) {
  if (unquoted) return std::string(trim(value));
  if (value.find('\0') != std::string_view::npos) place.fail(backslash_cure);
  return argument_place({}, value).source->text;
}

/// Builds from yaml-cpp's events, since its own tree hides duplicate keys and allows cycles.
class TreeBuilder : public YAML::EventHandler {
 public:
  explicit TreeBuilder(Place start) : start_(std::move(start)), root_(Node::empty(start_)) {}

  [[nodiscard]] const Node& root() const { return root_; }

  [[nodiscard]] Place place(const YAML::Mark& mark) const {
    const std::size_t offset = start_.offset + static_cast<std::size_t>(std::max(mark.pos, 0));
    return {start_.source, std::min(offset, start_.source->text.size())};
  }

  /// The innermost list or mapping in brackets that has not been closed.
  [[nodiscard]] std::optional<Place> open_bracket() const {
    if (open_.empty() || !open_.back().in_brackets) return std::nullopt;
    return open_.back().place;
  }

  [[noreturn]] void fail_stray() const {
    place(document_start_).fail("not valid YAML: remove this stray character");
  }

  void OnDocumentStart(const YAML::Mark& mark) override {
    // yaml-cpp yields empty documents for ever at a token that it cannot use.
    if (mark.pos == document_start_.pos) fail_stray();
    document_start_ = mark;
    anchors_.clear();
  }
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    add({Node::empty(place(mark))}, anchor);
  }

  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    check_tag(mark, tag);
    // An alias repeats the text, so long text counts as several values. A rock's table is not
    // copied, and every layer may share it.
    const std::size_t values = 1 + (is_value_of("data") ? 0 : value.size() / 64);
    add({Node::scalar(place(mark), mended(value, tag == "?", place(mark))), values}, anchor);
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) place(mark).fail("an alias cannot be inside its own anchor");
    check_depth(mark, found->second.depth);
    if (values_ + found->second.values > limits::yaml_values) fail_too_many_values(place(mark));
    add(found->second, YAML::NullAnchor);
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value style) override {
    open(mark, tag, anchor, style);
  }
  void OnSequenceEnd() override { close(Node::list(open_.back().place, open_.back().children)); }

  void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value style) override {
    open(mark, tag, anchor, style);
  }
  void OnMapEnd() override {
    close(Node::mapping(open_.back().place, pair_up(open_.back().children)));
  }

 private:
  struct Subtree {
    Node node;
    std::size_t values = 1;
    std::size_t depth = 0;
  };

  struct Collection {
    Place place;
    YAML::anchor_t anchor;
    bool in_brackets;
    std::size_t values_before;
    std::size_t depth = 0;
    std::vector<Node> children;
  };

  [[nodiscard]] bool is_value_of(std::string_view key) const {
    if (open_.empty() || open_.back().children.size() % 2 == 0) return false;
    const Node& last = open_.back().children.back();
    return last.is_scalar() && last.text() == key;
  }

  void check_tag(const YAML::Mark& mark, const std::string& tag) const {
    if (tag.size() > 1 && !tag.starts_with("tag:yaml.org,2002:")) {
      place(mark).fail(fmt::format(
          "the YAML tag {} means nothing here; remove it, or quote the text", in_quotes(tag)));
    }
  }

  void check_depth(const YAML::Mark& mark, std::size_t more) const {
    if (open_.size() + more > limits::yaml_depth) {
      place(mark).fail(
          fmt::format("nested deeper than the limit of {} levels", limits::yaml_depth));
    }
  }

  void open(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
            YAML::EmitterStyle::value style) {
    check_tag(mark, tag);
    check_depth(mark, 1);
    open_.push_back({place(mark), anchor, style == YAML::EmitterStyle::Flow, values_});
  }

  void close(Node node) {
    const Collection done = std::move(open_.back());
    open_.pop_back();
    const std::size_t inside = values_ - done.values_before;
    values_ = done.values_before;
    add({std::move(node), inside + 1, done.depth + 1}, done.anchor);
  }

  void add(const Subtree& tree, YAML::anchor_t anchor) {
    values_ += tree.values;
    if (values_ > limits::yaml_values) fail_too_many_values(tree.node.place());
    if (anchor != YAML::NullAnchor) anchors_.insert_or_assign(anchor, tree);
    if (!open_.empty()) {
      open_.back().children.push_back(tree.node);
      open_.back().depth = std::max(open_.back().depth, tree.depth);
    } else if (root_.is_empty()) {
      root_ = tree.node;
    } else if (!tree.node.is_empty()) {
      tree.node.fail("a second YAML document starts here; keep one, and check the indentation");
    }
  }

  Place start_;
  Node root_;
  std::vector<Collection> open_;
  std::map<YAML::anchor_t, Subtree> anchors_;
  std::size_t values_ = 0;
  YAML::Mark document_start_ = YAML::Mark::null_mark();
};

/// The last quote that starts a value.
Place last_opening_quote(Place end) {
  const std::string_view text = end.source->text;
  for (std::size_t at = text.size(); at-- > 0;) {
    const bool starts =
        at == 0 || std::string_view(" \t\n[{,=").find(text[at - 1]) != std::string_view::npos;
    if (starts && (text[at] == '"' || text[at] == '\'')) return {end.source, at};
  }
  return end;
}

[[noreturn]] void fail_syntax(const TreeBuilder& builder, const YAML::Exception& error) {
  const Place place = builder.place(error.mark);
  const std::string_view text = place.source->text;
  if (error.msg == YAML::ErrorMsg::EOF_IN_SCALAR) {
    last_opening_quote(place).fail("not valid YAML: a quote is not closed, here or above");
  }
  if (error.msg.starts_with(YAML::ErrorMsg::INVALID_ESCAPE) ||
      error.msg == YAML::ErrorMsg::INVALID_HEX) {
    place.fail(backslash_cure);
  }
  const auto bracket = builder.open_bracket();
  if (bracket && error.msg.starts_with("end of")) {
    bracket->fail("not valid YAML: this bracket is not closed, or a comma is missing inside it");
  }
  const auto line = text.substr(text.substr(0, place.offset).rfind('\n') + 1);
  const bool has_tab = line.substr(0, line.find('\n')).find('\t') != std::string_view::npos;
  place.fail(fmt::format(
      "not valid YAML ({}); {}", printable(error.msg),
      has_tab ? "use spaces, not tabs" : "check the indentation, colons and quotes up to here"));
}

}  // namespace

Node parse_yaml(const Place& start) {
  std::istringstream stream{screened_yaml(start)};
  TreeBuilder builder(start);
  try {
    YAML::Parser parser(stream);
    while (parser.HandleNextDocument(builder)) {
    }
    // Newer versions stop at a token that they cannot use, as if the text ended there.
    if (parser) builder.fail_stray();
  } catch (const YAML::Exception& error) {
    fail_syntax(builder, error);
  }
  return builder.root();
}

Node read_yaml(const std::filesystem::path& file, const Place& named_at) {
  return parse_yaml({read_source(file, limits::yaml_bytes, named_at)});
}

}  // namespace slabflux::detail
