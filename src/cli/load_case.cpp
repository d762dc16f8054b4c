#include "cli/load_case.hpp"

#include "cli/damage_guard.hpp"
#include "input/case_file.hpp"
#include "output/result_file.hpp"

namespace slabflux::detail {
namespace {

StoredRun read_guarded(const std::string& file) {
  const DamageGuard guard(file);
  return read_stored_run(file);
}

}  // namespace

LoadedCase load_case(const CaseOptions& options) {
  std::vector<Override> overrides;
  overrides.reserve(options.overrides.size());
  for (const std::string& text : options.overrides) overrides.push_back(parse_override(text));

  LoadedCase loaded;
  if (looks_like_hdf5(options.file)) {
    StoredRun stored = read_guarded(options.file);
    loaded.spec = parse_case(stored.case_yaml, options.file, overrides);
    loaded.solver_options = std::move(stored.solver_options);
  } else {
    loaded.spec = read_case(options.file, overrides);
  }
  try {
    loaded.result_bytes = checked_result_size(loaded.spec);
  } catch (const InputError& error) {
    throw InputError(options.file + ": " + error.what());
  }
  return loaded;
}

}  // namespace slabflux::detail
