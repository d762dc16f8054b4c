#pragma once

#include <hdf5.h>

#include <optional>
#include <string>

#include "output/hdf5.hpp"

namespace slabflux::detail {

inline constexpr int result_format_version = 1;

/// How every file is opened.
Hdf5Handle file_access();

/// The operating system's reason for the HDF5 call that has just failed, if it gave one.
std::optional<std::string> system_cause();

}  // namespace slabflux::detail
