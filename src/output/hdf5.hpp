#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "output/staged_file.hpp"
#include "output/variable.hpp"

namespace slabflux::detail {

/// Starts HDF5, silent and never to be shut down: it crashes in doing so after a failed write.
/// Call this before MPI starts, since HDF5 otherwise ties its shutdown to that of MPI.
void start_hdf5();

/// Owns an HDF5 identifier of any kind. A negative one stands for a failed call.
class Hdf5Handle {
 public:
  explicit Hdf5Handle(std::int64_t id = -1) : id_(id) {}
  ~Hdf5Handle();
  Hdf5Handle(Hdf5Handle&& other) noexcept : id_(other.release()) {}
  Hdf5Handle& operator=(Hdf5Handle&& other) noexcept {
    std::swap(id_, other.id_);
    return *this;
  }

  [[nodiscard]] std::int64_t operator*() const { return id_; }
  [[nodiscard]] bool valid() const { return id_ >= 0; }
  std::int64_t release() { return std::exchange(id_, -1); }

 private:
  std::int64_t id_;
};

/// Writes a slabflux file, which netCDF readers open too. It is staged until commit().
class Hdf5Writer {
 public:
  /// The owner of the attributes of the file as a whole.
  static constexpr const char* root = "/";

  explicit Hdf5Writer(const std::filesystem::path& target);

  /// Adds a dimension together with its coordinate, which is then written like any variable.
  void add_dimension(const Variable& coordinate, std::size_t size);
  void add_dimension(const Variable& coordinate, const std::vector<std::string>& labels);
  void add_variable(const Variable& variable, const std::vector<const char*>& dimensions);

  /// Writes whole rows, which count along the variable's first dimension.
  void write(const char* name, std::span<const double> values, std::size_t first_row = 0);
  void write(const char* name, std::span<const int> values, std::size_t first_row = 0);

  void set_attribute(const char* owner, const char* name, const std::string& text);
  void set_attribute(const char* owner, const char* name, const std::vector<std::string>& texts);

  /// Adds the version attributes that mark a result, and gives the file its real name.
  void commit();

 private:
  void check(std::int64_t status) const;
  [[nodiscard]] Hdf5Handle own(std::int64_t id) const;
  [[nodiscard]] Hdf5Handle shape(const std::vector<std::size_t>& sizes) const;
  [[nodiscard]] Hdf5Handle text_type() const;
  Hdf5Handle create(const Variable& variable, const std::vector<std::size_t>& sizes);
  void write_rows(const char* name, std::int64_t type, const void* values, std::size_t count,
                  std::size_t first_row);
  void attach(const char* owner, const char* name, std::int64_t type,
              const std::vector<std::size_t>& sizes, const void* value);

  StagedFile staged_;
  Hdf5Handle file_;
};

inline constexpr const char* damaged_hdf5 =
    "this HDF5 file is cut off or damaged; copy it again, or rerun its case";

/// Reads a file that Hdf5Writer made. Throws InputError for a damaged, foreign or newer one.
class Hdf5Reader {
 public:
  explicit Hdf5Reader(const std::filesystem::path& file);

  /// A text attribute of the file as a whole, if it has that one.
  [[nodiscard]] std::optional<std::string> attribute(const char* name) const;

 private:
  [[nodiscard]] std::optional<std::string> unchecked_attribute(const char* name) const;
  [[noreturn]] void refuse(const std::string& cause) const;

  std::string name_;
  Hdf5Handle file_;
};

/// Whether the file is meant as HDF5, by its name or its contents.
bool looks_like_hdf5(const std::filesystem::path& file);

/// Throws InputError unless `target` is vacant, or a writable slabflux result, or `force` is set.
void check_replaceable(const std::filesystem::path& target, bool force);

}  // namespace slabflux::detail
