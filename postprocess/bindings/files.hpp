#pragma once

#include <nanobind/nanobind.h>

namespace slabflux::detail {

/// Adds the readers of YAML and of tables, for the specs of the Python commands.
void bind_files(nanobind::module_& module);

}  // namespace slabflux::detail
