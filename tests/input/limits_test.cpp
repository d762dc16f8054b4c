#include "text/limits.hpp"

#include "input/cases.hpp"
#include "input/points_table.hpp"

namespace slabflux::detail::reader_tests {

TEST(Limits, RefuseALargeFileByItsSizeAlone) {
  Folder folder;
  const auto sparse = [&](const char* name, std::size_t limit) {
    std::filesystem::path file = folder.write(name, "");
    resize_file(file, limit + 1);
    return file;
  };
  EXPECT_THAT(refusal([&] { return read_case(sparse("a.yaml", limits::yaml_bytes)); }),
              says("a.yaml", "limit of 8 MiB"));
  EXPECT_THAT(
      refusal([&] { return read_points_table(sparse("b.csv", limits::points_table_bytes)); }),
      says("b.csv", "limit of 256 MiB"));
  EXPECT_THAT(
      case_refusal(history_case,
                   {"history={file: " + sparse("c.csv", limits::path_table_bytes).string() + "}"}),
      says("c.csv", "limit of 32 MiB"));
}

TEST(Limits, RefuseLongAndWideTables) {
  Folder folder;
  const auto history = [&](const std::string& text) {
    return case_refusal(history_case,
                        {"history={file: " + folder.write("h.csv", text).string() + "}"});
  };
  std::string rows = "t_yr,P_GPa,T_K\n";
  for (std::size_t i = 0; i < limits::path_points; ++i) rows += std::to_string(i) + ",3,900\n";
  EXPECT_EQ(history(rows), "(accepted)");
  EXPECT_THAT(history(rows + "1e6,3,900\n"), says("h.csv:50002:", "limit of 50000 points"));
  EXPECT_THAT(history(repeated("1,", limits::table_columns) + "1\n"),
              says("limit of 100000 values"));
  EXPECT_THAT(history(repeated(repeated("x", 99) + "\n", 1400) + rows), says("first 128 KiB"));
  const std::string lines(limits::file_lines + 1, '\n');
  EXPECT_THAT(refusal([&] { return read_points_table(folder.write("p.csv", lines)); }),
              says("limit of 5000000 lines"));
}

TEST(Limits, RefuseTooManyCellsStepsAndSnapshots) {
  EXPECT_EQ(case_refusal(history_case, {"numerics.cell_size=1 mm"}), "(accepted)");
  for (const auto& [setting, cause] : std::vector<std::pair<std::string, std::string>>{
           {"numerics.cell_size=0.999 mm", "limit of 1000000; raise numerics.cell_size"},
           {"numerics.cell_size=1e-320 m", "limit of 1000000; raise numerics.cell_size"},
           {"numerics.max_step=1e-4 yr", "limit of 1000000000; raise max_step"},
           {"output.snapshots=100001", "from 2 to 100000"},
           {"layers=[" + repeated("x, ", limits::layers + 1) + "]", "1 to 1000 layers"},
           {"name=" + repeated("x", limits::name_bytes + 1), "1 to 200 bytes"},
       }) {
    EXPECT_THAT(case_refusal(history_case, {setting}), says(cause));
  }
}

}  // namespace slabflux::detail::reader_tests
