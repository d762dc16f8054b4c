#include <hdf5_hl.h>

#include <algorithm>
#include <functional>
#include <numeric>

#include "output/hdf5_library.hpp"

namespace slabflux::detail {
namespace {

// netCDF lists things in the order of their creation, and needs that order to change a file.
constexpr unsigned creation_order = H5P_CRT_ORDER_TRACKED | H5P_CRT_ORDER_INDEXED;

std::vector<const char*> c_strings(const std::vector<std::string>& texts) {
  std::vector<const char*> pointers;
  pointers.reserve(texts.size());
  for (const std::string& text : texts) pointers.push_back(text.c_str());
  return pointers;
}

}  // namespace

Hdf5Writer::Hdf5Writer(const std::filesystem::path& target) : staged_(target) {
  const Hdf5Handle access = file_access();
  // The 1.10 format is the oldest with checksums on its metadata and on its index of chunks.
  check(H5Pset_libver_bounds(*access, H5F_LIBVER_V110, H5F_LIBVER_V110));
  // By default, closing succeeds and writes nothing while any part of the file is still open.
  check(H5Pset_fclose_degree(*access, H5F_CLOSE_SEMI));
  const Hdf5Handle creation = own(H5Pcreate(H5P_FILE_CREATE));
  check(H5Pset_link_creation_order(*creation, creation_order));
  check(H5Pset_attr_creation_order(*creation, creation_order));
  check(H5Pset_obj_track_times(*creation, false));
  file_ = own(H5Fcreate(staged_.temporary().c_str(), H5F_ACC_TRUNC, *creation, *access));
}

void Hdf5Writer::add_dimension(const Variable& coordinate, std::size_t size) {
  check(H5DSset_scale(*create(coordinate, {size}), coordinate.name));
}

void Hdf5Writer::add_dimension(const Variable& coordinate, const std::vector<std::string>& labels) {
  add_dimension(coordinate, labels.size());
  write_rows(coordinate.name, *text_type(), c_strings(labels).data(), labels.size(), 0);
}

void Hdf5Writer::add_variable(const Variable& variable,
                              const std::vector<const char*>& dimensions) {
  std::vector<Hdf5Handle> scales;
  std::vector<std::size_t> sizes;
  for (const char* dimension : dimensions) {
    scales.push_back(own(H5Dopen2(*file_, dimension, H5P_DEFAULT)));
    sizes.push_back(H5Sget_simple_extent_npoints(*own(H5Dget_space(*scales.back()))));
  }
  const Hdf5Handle dataset = create(variable, sizes);
  for (unsigned axis = 0; axis < scales.size(); ++axis) {
    check(H5DSattach_scale(*dataset, *scales[axis], axis));
  }
}

void Hdf5Writer::write(const char* name, std::span<const double> values, std::size_t first_row) {
  write_rows(name, H5T_NATIVE_DOUBLE, values.data(), values.size(), first_row);
}

void Hdf5Writer::write(const char* name, std::span<const int> values, std::size_t first_row) {
  write_rows(name, H5T_NATIVE_INT, values.data(), values.size(), first_row);
}

void Hdf5Writer::set_attribute(const char* owner, const char* name, const std::string& text) {
  const char* pointer = text.c_str();
  attach(owner, name, *text_type(), {}, &pointer);
  if (owner == std::string_view(root) && text.size() >= least_checked_text) {
    const std::uint32_t checksum = text_checksum(text);
    attach(owner, checksum_name(name).c_str(), H5T_NATIVE_UINT32, {}, &checksum);
  }
}

void Hdf5Writer::set_attribute(const char* owner, const char* name,
                               const std::vector<std::string>& texts) {
  attach(owner, name, *text_type(), {texts.size()}, c_strings(texts).data());
}

void Hdf5Writer::commit() {
  // Last of all, so that what a killed process leaves behind is never taken for a result.
  attach(root, "format_version", H5T_NATIVE_INT, {}, &result_format_version);
  set_attribute(root, "slabflux_version", SLABFLUX_VERSION);
  check(H5Fclose(file_.release()));
  staged_.commit();
}

void Hdf5Writer::check(std::int64_t status) const {
  if (status < 0) staged_.fail(system_cause().value_or("the HDF5 library refused"));
}

Hdf5Handle Hdf5Writer::own(std::int64_t id) const {
  check(id);
  return Hdf5Handle(id);
}

Hdf5Handle Hdf5Writer::shape(const std::vector<std::size_t>& sizes) const {
  if (sizes.empty()) return own(H5Screate(H5S_SCALAR));
  const std::vector<hsize_t> extent(sizes.begin(), sizes.end());
  return own(H5Screate_simple(static_cast<int>(extent.size()), extent.data(), nullptr));
}

// Text of variable length has no size limit, and h5py returns it as str and not as bytes.
Hdf5Handle Hdf5Writer::text_type() const {
  Hdf5Handle type = own(H5Tcopy(H5T_C_S1));
  check(H5Tset_size(*type, H5T_VARIABLE));
  check(H5Tset_cset(*type, H5T_CSET_UTF8));
  return type;
}

Hdf5Handle Hdf5Writer::create(const Variable& variable, const std::vector<std::size_t>& sizes) {
  const Hdf5Handle creation = own(H5Pcreate(H5P_DATASET_CREATE));
  check(H5Pset_attr_creation_order(*creation, creation_order));
  check(H5Pset_obj_track_times(*creation, false));
  if (variable.type != Variable::Type::text) {
    // Only chunks can have a checksum.
    constexpr hsize_t chunk_values = 4096;
    std::vector<hsize_t> chunk(sizes.begin(), sizes.end());
    const hsize_t row = std::reduce(chunk.begin() + 1, chunk.end(), hsize_t{1}, std::multiplies());
    chunk[0] = std::clamp<hsize_t>(chunk_values / row, 1, chunk[0]);
    check(H5Pset_chunk(*creation, static_cast<int>(chunk.size()), chunk.data()));
    check(H5Pset_fletcher32(*creation));
  }
  const Hdf5Handle text = text_type();
  const hid_t number = variable.type == Variable::Type::real ? H5T_IEEE_F64LE : H5T_STD_I32LE;
  const hid_t type = variable.type == Variable::Type::text ? *text : number;
  Hdf5Handle dataset = own(
      H5Dcreate2(*file_, variable.name, type, *shape(sizes), H5P_DEFAULT, *creation, H5P_DEFAULT));
  set_attribute(variable.name, "units", variable.units);
  set_attribute(variable.name, "long_name", variable.long_name);
  return dataset;
}

void Hdf5Writer::write_rows(const char* name, std::int64_t type, const void* values,
                            std::size_t count, std::size_t first_row) {
  const Hdf5Handle dataset = own(H5Dopen2(*file_, name, H5P_DEFAULT));
  const Hdf5Handle space = own(H5Dget_space(*dataset));
  std::vector<hsize_t> extent(H5S_MAX_RANK, 1);
  check(H5Sget_simple_extent_dims(*space, extent.data(), nullptr));
  extent[0] = count / std::reduce(extent.begin() + 1, extent.end(), hsize_t{1}, std::multiplies());
  std::vector<hsize_t> start(H5S_MAX_RANK, 0);
  start[0] = first_row;
  check(H5Sselect_hyperslab(*space, H5S_SELECT_SET, start.data(), nullptr, extent.data(), nullptr));
  check(H5Dwrite(*dataset, type, *shape({count}), *space, H5P_DEFAULT, values));
}

void Hdf5Writer::attach(const char* owner, const char* name, std::int64_t type,
                        const std::vector<std::size_t>& sizes, const void* value) {
  const Hdf5Handle object = own(H5Oopen(*file_, owner, H5P_DEFAULT));
  const Hdf5Handle attribute =
      own(H5Acreate2(*object, name, type, *shape(sizes), H5P_DEFAULT, H5P_DEFAULT));
  check(H5Awrite(*attribute, type, value));
}

}  // namespace slabflux::detail
