#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "column/results.hpp"

namespace slabflux::detail {

/// What a batch keeps of a run.
struct RunRecord : Budgets {
  std::size_t id = 0;
  std::uint64_t case_hash = 0;
  double speed = 0;                 // 0 without a slab
  double trench_length = 0;         // 0 without a zone
  std::vector<Volatiles> by_depth;  // released by each multiple of the depth step that it reaches
  std::string warnings;
  std::string error;  // empty unless the run failed
  std::string rocks;  // this and the rest are missing from the records of the first format
  std::string zone;
  std::optional<Volatiles> beneath_arc;
  double arc_depth = 0;

  [[nodiscard]] bool failed() const { return !error.empty(); }
};

/// One line of text, without its end, that keeps every bit of the numbers.
std::string encode_record(const RunRecord& record);

/// Nothing, if the text is not from encode_record.
std::optional<RunRecord> decode_record(std::string_view line);

}  // namespace slabflux::detail
