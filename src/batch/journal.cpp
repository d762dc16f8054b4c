#include "batch/journal.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "batch/hash.hpp"

namespace slabflux::detail {

Journal::Journal(std::filesystem::path file)
    : file_(std::move(file)),
      descriptor_(open(file_.c_str(), O_WRONLY | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) fail("write");
}

Journal::~Journal() { close(descriptor_); }

Journal::Lock Journal::try_lock() const {
  if (flock(descriptor_, LOCK_EX | LOCK_NB) == 0) return Lock::taken;
  return errno == EWOULDBLOCK ? Lock::busy : Lock::unsupported;
}

void Journal::resume(std::uint64_t fingerprint, std::size_t runs) {
  fingerprint_ = fingerprint;
  starts_.assign(runs, -1);
  reader_.open(file_, std::ios::binary);
  if (!reader_) fail("read");
  std::int64_t start = 0;
  for (std::string line; std::getline(reader_, line) && !reader_.eof();) {
    const std::int64_t next = start + static_cast<std::int64_t>(line.size()) + 1;
    if (const auto record = verified(line); record && record->id < runs) {
      starts_[record->id] = start;
      end_ = next;
    }
    start = next;
  }
  if (reader_.bad()) fail("read");
  if (ftruncate(descriptor_, end_) != 0) fail("write");
}

void Journal::append(const std::string& encoded) {
  const auto record = decode_record(encoded);
  if (!record) throw std::logic_error("a run's record cannot be read back");
  const std::string line = checksum(encoded) + encoded + '\n';
  std::int64_t end = end_;
  for (std::string_view rest = line; !rest.empty();) {
    const ssize_t written = pwrite(descriptor_, rest.data(), rest.size(), end);
    if (written < 0) fail("write");
    rest.remove_prefix(written);
    end += written;
  }
  starts_.at(record->id) = std::exchange(end_, end);
}

RunRecord Journal::read(std::size_t id) {
  reader_.clear();
  reader_.seekg(starts_.at(id));
  std::string line;
  std::getline(reader_, line);
  auto record = verified(line);
  if (!record || record->id != id) {
    throw std::runtime_error(
        fmt::format("{} has lost run {}; run the batch again to redo it", file_.string(), id));
  }
  return std::move(*record);
}

std::string Journal::checksum(std::string_view encoded) const {
  return fmt::format("{:016x}\t", hash_text(encoded, fingerprint_));
}

std::optional<RunRecord> Journal::verified(std::string_view line) const {
  const std::size_t start = line.find('\t') + 1;
  if (line.substr(0, start) != checksum(line.substr(start))) return std::nullopt;
  return decode_record(line.substr(start));
}

void Journal::fail(const char* action) const {
  const int cause = errno;
  throw std::system_error(cause, std::generic_category(),
                          fmt::format("cannot {} {}", action, file_.string()));
}

}  // namespace slabflux::detail
