#include "column/petsc/lone_start.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <fstream>
#include <string>

#include "text/words.hpp"

namespace slabflux::detail {
namespace {

bool in_environment(const char* name) { return std::getenv(name) != nullptr; }

// The environment outranks this file, so a variable of ours would override it.
bool in_users_parameter_file(std::string_view variable) {
  const char* home = std::getenv("HOME");
  if (home == nullptr) return false;
  std::ifstream file(std::string(home) + "/.openmpi/mca-params.conf");
  for (std::string line; std::getline(file, line);) {
    if (variable == "OMPI_MCA_" + std::string(trim(line.substr(0, line.find('='))))) return true;
  }
  return false;
}

bool set_by_user(const char* variable) {
  return in_environment(variable) || in_users_parameter_file(variable);
}

}  // namespace

LoneStart::LoneStart() {
  constexpr std::array launcher_marks{"OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_RANK", "PMI_SIZE",
                                      "SLURM_STEP_ID"};
  if (std::ranges::any_of(launcher_marks, in_environment)) return;

  const auto prefer = [this](const char* variable, const char* value) {
    if (set_by_user(variable)) return;
    setenv(variable, value, 0);
    added_.push_back(variable);
  };
  if (!set_by_user("OMPI_MCA_ess_singleton_isolated")) {
    prefer("OMPI_MCA_ess_singleton_isolated", "1");
    // Isolated processes all get one folder, which each removes from under the others.
    prefer("OMPI_MCA_orte_create_session_dirs", "0");
  }
  if (!set_by_user("OMPI_MCA_pml") && !set_by_user("OMPI_MCA_mtl")) {
    prefer("OMPI_MCA_pml", "ob1");
    prefer("OMPI_MCA_btl", "self");
  }
  prefer("OMPI_MCA_coll", "self,basic,libnbc");
  // hwloc would otherwise start OpenCL, scan the PCI bus and try ten X displays.
  if (!in_environment("HWLOC_COMPONENTS") && !in_environment("HWLOC_XMLFILE")) {
    prefer("HWLOC_PLUGINS_PATH", "");
  }
}

LoneStart::~LoneStart() {
  for (const char* variable : added_) unsetenv(variable);
}

}  // namespace slabflux::detail
