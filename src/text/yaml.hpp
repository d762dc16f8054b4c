#pragma once

#include <cstddef>
#include <filesystem>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "text/source.hpp"
#include "text/units.hpp"

namespace slabflux::detail {

class Fields;
struct Entry;

/// An immutable YAML value that knows where it was written. Copies and edits share what is
/// unchanged. Every accessor throws InputError, at the value, if it is of another kind.
class Node {
 public:
  static Node empty(Place place);
  static Node scalar(Place place, std::string text);
  static Node list(Place place, std::vector<Node> items);
  static Node mapping(Place place, std::vector<Entry> entries);

  [[nodiscard]] bool is_empty() const;
  [[nodiscard]] bool is_scalar() const;
  [[nodiscard]] bool is_list() const;
  [[nodiscard]] bool is_mapping() const;

  [[nodiscard]] const Place& place() const;
  [[noreturn]] void fail(std::string_view message) const { place().fail(message); }

  [[nodiscard]] const std::string& text() const;
  /// Text that is short, not blank, and free of control characters.
  [[nodiscard]] const std::string& name() const;
  [[nodiscard]] bool boolean() const;
  [[nodiscard]] double number() const;
  [[nodiscard]] std::size_t whole_number(std::size_t least, std::size_t most) const;
  [[nodiscard]] double quantity(Dimension dimension) const;
  /// The index of the value among `words`, in any letter case.
  [[nodiscard]] std::size_t choice(const std::vector<std::string>& words) const;

  [[nodiscard]] const std::vector<Node>& items() const;
  /// A list of exactly `count` items; errors show `example`.
  [[nodiscard]] const std::vector<Node>& tuple(std::size_t count, std::string_view example) const;

  /// A mapping that may hold these keys and no others. An empty value is an empty mapping.
  [[nodiscard]] Fields fields(std::span<const std::string_view> keys) const;
  [[nodiscard]] Fields fields(std::initializer_list<std::string_view> keys) const;
  /// One value of a mapping that must be there, without a check of the other keys.
  [[nodiscard]] Node require(std::string_view key) const;
  /// A mapping whose keys are the user's to choose.
  [[nodiscard]] const std::vector<Entry>& entries() const;
  /// One value of a mapping, without a check of the other keys.
  [[nodiscard]] std::optional<Node> peek(std::string_view key) const;

  /// This mapping with one key added or replaced.
  [[nodiscard]] Node with(const Node& key, Node value) const;
  /// This list with one item replaced.
  [[nodiscard]] Node with_item(std::size_t index, Node value) const;

 private:
  struct Data;
  explicit Node(Data data);
  [[noreturn]] void fail_kind(std::string_view expected) const;

  std::shared_ptr<const Data> data_;
};

struct Entry {
  Node key;
  Node value;
};

/// A mapping whose keys have been checked.
class Fields {
 public:
  [[nodiscard]] std::optional<Node> find(std::string_view key) const { return node_.peek(key); }
  [[nodiscard]] Node require(std::string_view key) const { return node_.require(key); }
  /// Fails at `key`, if it is there.
  void refuse(std::string_view key, std::string_view message) const;

 private:
  friend class Node;
  explicit Fields(Node node) : node_(std::move(node)) {}

  Node node_;
};

/// Parses the one document that starts at `start`, with its aliases and merge keys resolved.
Node parse_yaml(const Place& start);

Node read_yaml(const std::filesystem::path& file, const Place& named_at = {});

/// `text` as a YAML scalar, quoted where it must be.
std::string yaml_scalar(std::string_view text);

}  // namespace slabflux::detail
