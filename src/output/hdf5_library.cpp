#include "output/hdf5_library.hpp"

#include <cstdlib>
#include <cstring>
#include <string_view>
#include <system_error>

#include <zlib.h>

namespace slabflux::detail {

void start_hdf5() {
  H5dont_atexit();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

Hdf5Handle::~Hdf5Handle() {
  if (valid()) H5Idec_ref(id_);
}

Hdf5Handle file_access() {
  start_hdf5();
  Hdf5Handle access(H5Pcreate(H5P_FILE_ACCESS));
  // No file changes once it has its name, and many cluster file systems cannot lock.
  H5Pset_file_locking(*access, false, true);
  // Without this buffer a write fails in H5Dwrite, and not later in an unchecked close.
  H5Pset_sieve_buf_size(*access, 0);
  return access;
}

std::optional<std::string> system_cause() {
  // HDF5 keeps errno only in the text of its error stack.
  const auto find_errno = [](unsigned, const H5E_error2_t* entry, void* result) -> herr_t {
    const std::string_view label = "errno = ";
    const char* found = entry->desc != nullptr ? std::strstr(entry->desc, label.data()) : nullptr;
    if (found != nullptr) *static_cast<int*>(result) = std::atoi(found + label.size());
    return 0;
  };
  int code = 0;
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_DOWNWARD, find_errno, &code);
  if (code == 0) return std::nullopt;
  return std::generic_category().message(code);
}

std::uint32_t text_checksum(const std::string& text) {
  return crc32_z(0, reinterpret_cast<const Bytef*>(text.data()), text.size());
}

}  // namespace slabflux::detail
