#include <fmt/format.h>

#include <memory>

#include "output/hdf5_library.hpp"
#include "slabflux/error.hpp"

namespace slabflux::detail {
namespace {

namespace fs = std::filesystem;

bool has_hdf5_signature(const fs::path& file) {
  start_hdf5();
  std::error_code error;
  return fs::is_regular_file(file, error) && H5Fis_hdf5(file.c_str()) > 0;
}

bool is_result(const Hdf5Handle& file) {
  return H5Aexists(*file, "slabflux_version") > 0 && H5Aexists(*file, "format_version") > 0;
}

// Invalid unless the attribute holds exactly one value, which is all that callers have room for.
Hdf5Handle open_scalar(const Hdf5Handle& file, const char* name) {
  Hdf5Handle attribute(H5Aopen(*file, name, H5P_DEFAULT));
  if (H5Sget_simple_extent_npoints(*Hdf5Handle(H5Aget_space(*attribute))) != 1) return Hdf5Handle();
  return attribute;
}

}  // namespace

Hdf5Reader::Hdf5Reader(const fs::path& file) : name_(file.string()) {
  const Hdf5Handle access = file_access();
  file_ = Hdf5Handle(H5Fopen(file.c_str(), H5F_ACC_RDONLY, *access));
  if (!file_.valid()) {
    if (const auto cause = system_cause()) refuse("cannot be read: " + *cause);
    refuse(has_hdf5_signature(file)
               ? damaged_hdf5
               : "not an HDF5 file; name a case file or a result of slabflux run");
  }
  if (H5Aexists(*file_, "format_version") < 0) refuse(damaged_hdf5);
  int version = 0;
  if (!is_result(file_) ||
      H5Aread(*open_scalar(file_, "format_version"), H5T_NATIVE_INT, &version) < 0 || version < 1) {
    refuse("this HDF5 file is not a slabflux result; name one that slabflux run finished");
  }
  if (version > result_format_version) {
    refuse(fmt::format("has format_version {}, but slabflux {} reads up to {}; upgrade it", version,
                       SLABFLUX_VERSION, result_format_version));
  }
}

void Hdf5Reader::refuse(const std::string& cause) const { throw InputError(name_ + ": " + cause); }

std::optional<std::string> Hdf5Reader::attribute(const char* name) const {
  auto text = unchecked_attribute(name);
  std::uint32_t checksum = 0;
  if (H5Aread(*open_scalar(file_, checksum_name(name).c_str()), H5T_NATIVE_UINT32, &checksum) >=
          0 &&
      text && text_checksum(*text) != checksum) {
    refuse(damaged_hdf5);
  }
  return text;
}

std::optional<std::string> Hdf5Reader::unchecked_attribute(const char* name) const {
  if (H5Aexists(*file_, name) < 0) refuse(damaged_hdf5);
  const Hdf5Handle attribute = open_scalar(file_, name);
  const Hdf5Handle type(H5Aget_type(*attribute));
  if (H5Tget_class(*type) != H5T_STRING) return std::nullopt;

  if (H5Tis_variable_str(*type) > 0) {
    char* text = nullptr;
    if (H5Aread(*attribute, *type, &text) < 0) refuse(damaged_hdf5);
    const std::unique_ptr<char, decltype(&H5free_memory)> owner(text, H5free_memory);
    return text != nullptr ? text : "";
  }
  // netCDF tools give text a fixed length when they copy a file.
  std::string text(H5Tget_size(*type), '\0');
  if (H5Aread(*attribute, *type, text.data()) < 0) refuse(damaged_hdf5);
  return text.substr(0, text.find('\0'));
}

bool looks_like_hdf5(const fs::path& file) {
  return file.extension() == ".h5" || file.extension() == ".hdf5" || has_hdf5_signature(file);
}

void check_replaceable(const fs::path& target, bool force) {
  check_destination(target);
  std::error_code error;
  if (force || !fs::exists(target, error)) return;
  if (!is_result(Hdf5Handle(H5Fopen(target.c_str(), H5F_ACC_RDONLY, *file_access())))) {
    throw InputError(
        fmt::format("{} exists and is not a slabflux result; choose another name with -o, or "
                    "replace it with --force",
                    target.string()));
  }
  // Renaming asks only the folder's permission, and would not heed the file's own.
  if ((fs::status(target).permissions() & fs::perms::owner_write) == fs::perms::none) {
    throw InputError(fmt::format(
        "{} is write-protected; choose another name with -o, or replace it with --force",
        target.string()));
  }
}

}  // namespace slabflux::detail
