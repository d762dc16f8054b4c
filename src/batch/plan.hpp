#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "batch/hypercube.hpp"
#include "batch/interval.hpp"
#include "input/case_file.hpp"

namespace slabflux::detail {

inline constexpr std::string_view zone_key = "slab.zone";

struct Choice {
  Place place;
  std::string yaml;
  std::string label;  // for tables: the value without YAML's quotes
};

struct VariedKey {
  Node key;
  std::vector<Choice> choices;
};

struct SampledKey {
  Node key;
  Interval interval;
};

/// A batch file. Each run is worked out from its number when it is needed.
struct Plan {
  CaseFile base;
  Place base_place;  // where the batch names its case
  std::vector<VariedKey> varied;
  std::vector<SampledKey> sampled;
  Hypercube sample;
  double depth_step = 10e3;
  std::vector<Override> overrides;  // for every run, before its own

  [[nodiscard]] std::size_t runs() const;

  /// How far apart the numbers of two runs are that differ by one choice of `varied[index]`.
  [[nodiscard]] std::size_t stride(std::size_t index) const;

  /// The index of slab.zone in `varied`.
  [[nodiscard]] std::optional<std::size_t> zone_index() const;

  /// The varied keys and then the sampled ones, and their values in a run.
  [[nodiscard]] std::vector<std::string> keys() const;
  [[nodiscard]] std::vector<std::string> labels(std::size_t id) const;

  /// Throws InputError, which names the run and its line in the batch file.
  [[nodiscard]] Case build(std::size_t id) const;

  /// How many multiples of depth_step the case reaches.
  [[nodiscard]] std::size_t depths(const Case& spec) const;

  /// Throws InputError: `cause`, said of this run.
  [[noreturn]] void refuse(std::size_t id, const std::string& cause) const;
};

/// Reads a batch file and its case file, but builds no case. Throws InputError.
Plan read_plan(const std::filesystem::path& file, const std::vector<Override>& overrides = {});

}  // namespace slabflux::detail
