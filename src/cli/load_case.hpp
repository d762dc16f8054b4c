#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "case/case.hpp"
#include "cli/commands.hpp"
#include "input/case_file.hpp"

namespace slabflux::detail {

struct LoadedCase {
  Case spec;
  std::vector<std::string> solver_options;  // those of the run that is being repeated
  std::size_t result_bytes = 0;
};

std::vector<Override> parse_overrides(const std::vector<std::string>& texts);

/// Reads and checks a case file, or the case within a result. Throws InputError.
LoadedCase load_case(const CaseOptions& options);

}  // namespace slabflux::detail
