#include "batch/journal.hpp"

#include <iterator>

#include "text/support.hpp"

namespace slabflux::detail::reader_tests {
namespace {

constexpr std::uint64_t fingerprint = 77;

RunRecord record_of(std::size_t id) {
  RunRecord record;
  record.id = id;
  record.case_hash = ~std::uint64_t{0};
  record.h2o = {0.1 + 0.2, 5e-324, 1e300, 1.0 / 3};
  record.by_depth = {{1, 2}, {3, 4}};
  record.warnings = "two\nlines\tand a tab";
  return record;
}

/// The bytes of a journal that holds runs 2 and 0 of 3.
std::string two_runs() {
  const Folder folder;
  Journal journal(folder.path() / "journal");
  journal.resume(fingerprint, 3);
  for (const std::size_t id : {2, 0}) journal.append(encode_record(record_of(id)));
  std::ifstream stream(folder.path() / "journal");
  return {std::istreambuf_iterator<char>(stream), {}};
}

TEST(Journal, KeepsEveryBit) {
  Folder folder;
  Journal journal(folder.write("journal", two_runs()));
  journal.resume(fingerprint, 3);
  EXPECT_FALSE(journal.has(1));
  const RunRecord run = journal.read(0);
  EXPECT_EQ(run.case_hash, ~std::uint64_t{0});
  EXPECT_THAT(run.h2o, testing::FieldsAre(0.1 + 0.2, 5e-324, 1e300, 1.0 / 3));
  EXPECT_EQ(run.by_depth.at(1).co2, 4);
  EXPECT_EQ(run.warnings, "two lines?and a tab");
  EXPECT_FALSE(run.failed());
}

TEST(Journal, CutOffAnywhereItLosesOnlyTheCutRunAndGoesOn) {
  const std::string bytes = two_runs();
  Folder folder;
  for (std::size_t size = 0; size < bytes.size(); ++size) {
    const auto file = folder.write(std::to_string(size), bytes.substr(0, size));
    Journal cut(file);
    cut.resume(fingerprint, 3);
    cut.append(encode_record(record_of(1)));
    EXPECT_EQ(cut.read(1).id, 1);

    Journal again(file);
    again.resume(fingerprint, 3);
    EXPECT_FALSE(again.has(0)) << size;
    EXPECT_TRUE(again.has(1)) << size;
    EXPECT_EQ(again.has(2), size > bytes.find('\n')) << size;
  }
}

TEST(Journal, ADamagedRunIsMissingAndTheNextIsKept) {
  const std::string bytes = two_runs();
  Folder folder;
  for (std::size_t at = 0; at < bytes.find('\n'); ++at) {
    std::string damaged = bytes;
    damaged[at] ^= 1;
    Journal journal(folder.write(std::to_string(at), damaged));
    journal.resume(fingerprint, 3);
    EXPECT_FALSE(journal.has(2)) << at;
    EXPECT_TRUE(journal.has(0)) << at;
  }
}

TEST(Journal, AnotherBatchsRunsDoNotCount) {
  Folder folder;
  Journal journal(folder.write("journal", two_runs()));
  journal.resume(fingerprint + 1, 3);
  EXPECT_FALSE(journal.has(0));
  EXPECT_FALSE(journal.has(2));
}

}  // namespace
}  // namespace slabflux::detail::reader_tests
