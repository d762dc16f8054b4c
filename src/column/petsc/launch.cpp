#include "column/petsc/launch.hpp"

#include <algorithm>
#include <cstdlib>
#include <initializer_list>
#include <optional>

namespace slabflux::detail {
namespace {

/// The value of the first of these variables that is set.
std::optional<int> first_set(std::initializer_list<const char*> names) {
  for (const char* name : names) {
    if (const char* value = std::getenv(name)) return std::atoi(value);
  }
  return std::nullopt;
}

std::optional<int> launched_rank() {
  return first_set({"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"});
}

}  // namespace

bool under_launcher() { return launched_rank() || first_set({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}); }

bool is_lead_rank() { return launched_rank().value_or(0) == 0; }

int launched_ranks() {
  return std::max(first_set({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}).value_or(1),
                  launched_rank().value_or(0) + 1);
}

int unjoined_tasks() {
  // With --pty, only the first task is the user's shell.
  if (under_launcher() || first_set({"SLURM_PTY_PORT"})) return 1;
  return first_set({"SLURM_STEP_NUM_TASKS"}).value_or(1);
}

}  // namespace slabflux::detail
