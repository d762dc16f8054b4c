#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "case/setting.hpp"
#include "slabflux/equilibrium/rock.hpp"
#include "text/yaml.hpp"

namespace slabflux::detail {

/// The rocks and tables that a case names, each read once.
class LinkedFiles {
 public:
  explicit LinkedFiles(std::filesystem::path folder) : folder_(std::move(folder)) {}

  const Rock& rock(const Node& name, const std::string& set);

  /// `table` holds `file`, and perhaps `columns`, `transposed` and `where`.
  const std::vector<PathPoint>& path(const Fields& table);
  const std::vector<HistoryRow>& history(const Fields& table);

 private:
  using Key = std::vector<std::string>;

  template <class Rows, class Read>
  const Rows& load(std::map<Key, Rows>& cache, const Fields& table, Read read);

  std::filesystem::path folder_;
  std::map<Key, Rock> rocks_;
  std::map<Key, std::vector<PathPoint>> paths_;
  std::map<Key, std::vector<HistoryRow>> histories_;
};

}  // namespace slabflux::detail
