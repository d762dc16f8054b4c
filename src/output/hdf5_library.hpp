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

// HDF5 keeps no checksum of text, so a long one at the root has its CRC-32 beside it.
inline constexpr std::size_t least_checked_text = 64;
inline std::string checksum_name(const char* attribute) {
  return attribute + std::string("_crc32");
}
std::uint32_t text_checksum(const std::string& text);

}  // namespace slabflux::detail
