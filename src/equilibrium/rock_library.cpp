#include <fmt/format.h>

#include <map>

#include "equilibrium/rock_file.hpp"
#include "equilibrium/rock_parser.hpp"
#include "text/words.hpp"

namespace slabflux {
namespace detail {
namespace {

struct EmbeddedRock {
  std::string set;
  std::string name;
  std::string_view text;
};

using RockSet = std::map<std::string, Rock>;

const std::map<std::string, RockSet>& library() {
  static const auto sets = [] {
    const std::vector<EmbeddedRock> files{
#include "embedded_rocks.inc"
    };
    std::map<std::string, RockSet> all;
    for (const auto& [set, name, text] : files) {
      RockData rock = parse_rock(
          parse_yaml({decode_source(fmt::format("inputs/rocks/{}/{}.yaml", set, name), text)}));
      rock.set = set;
      rock.name = name;
      all[set].emplace(name, RockData::make(std::move(rock)));
    }
    return all;
  }();
  return sets;
}

template <class Value>
std::vector<std::string> names_of(const std::map<std::string, Value>& map) {
  std::vector<std::string> names;
  names.reserve(map.size());
  for (const auto& entry : map) names.push_back(entry.first);
  return names;
}

const RockSet& find_set(std::string_view set, const Place& place) {
  const auto found = library().find(lowercase(set));
  if (found == library().end()) {
    place.fail(
        fmt::format("unknown rock set {}; {}", in_quotes(set), suggest(set, builtin_sets())));
  }
  return found->second;
}

Rock find_builtin(std::string_view name, std::string_view set, const Place& place) {
  if (const auto slash = name.find('/'); slash != std::string_view::npos) {
    set = name.substr(0, slash);
    name.remove_prefix(slash + 1);
  }
  const RockSet& rocks = find_set(set, place);
  const auto found = rocks.find(lowercase(name));
  if (found == rocks.end()) {
    place.fail(fmt::format("unknown rock {}; {}", in_quotes(name), suggest(name, names_of(rocks))));
  }
  return found->second;
}

}  // namespace

Rock read_rock(const Node& node) {
  RockData data = parse_rock(node);
  if (const auto set = library().find(data.set); set != library().end()) {
    const auto same = set->second.find(data.name);
    if (same != set->second.end() && rock_yaml(same->second) == rock_yaml(RockData::make(data))) {
      return same->second;
    }
  }
  data.set.clear();
  return RockData::make(std::move(data));
}

std::vector<std::string> builtin_sets() { return names_of(library()); }

std::vector<Rock> builtin_rocks(std::string_view set) {
  std::vector<Rock> rocks;
  for (const auto& entry : find_set(set, {})) rocks.push_back(entry.second);
  return rocks;
}

Rock find_rock(std::string_view name, std::string_view set, const std::filesystem::path& folder,
               const Place& place) {
  // Only the spelling decides, so that a stray file never shadows a built-in rock.
  const bool is_file = name.find('.') != std::string_view::npos || name.starts_with('/');
  return is_file ? read_rock(read_yaml(folder / name, place)) : find_builtin(name, set, place);
}

}  // namespace detail

Rock Rock::builtin(std::string_view name, std::string_view set) {
  return detail::find_builtin(name, set, {});
}

Rock Rock::from_file(const std::filesystem::path& file) {
  return detail::read_rock(detail::read_yaml(file));
}

}  // namespace slabflux
