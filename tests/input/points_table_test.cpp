#include "input/points_table.hpp"

#include "input/cases.hpp"

namespace slabflux::detail::reader_tests {

constexpr const char* clean_points =
    "rock,pressure_GPa,temperature_K,h2o_wt%,co2_wt%\ngabbro,3.25,1053.15,2.58,2.84\n"
    "peridotite,2,900,4,0\n";

PointsTable points_from(const std::string& bytes) {
  Folder folder;
  return read_points_table(folder.write("points.csv", bytes));
}

TEST(PointsTable, GivesTheSamePointsHoweverItIsSaved) {
  const auto near = [](int rock, double gigapascals, double kelvin, double h2o, double co2) {
    using testing::DoubleEq;
    return testing::FieldsAre(rock, DoubleEq(gigapascals), DoubleEq(kelvin),
                              testing::FieldsAre(DoubleEq(h2o), DoubleEq(co2)), testing::_);
  };
  const std::string european = replaced(replaced(clean_points, ",", ";"), ".", ",");
  for (const std::string& bytes : std::vector<std::string>{
           clean_points,
           "\xEF\xBB\xBF" + replaced(european, "\n", "\r\n"),
           "\xFF\xFE" + utf16(replaced(european, ";", "\t")),
           replaced(clean_points, ",", "  "),
           replaced(european, ";", " "),
           replaced(european, "2,58;2,84", "2,58%;2,84 %"),
           replaced(clean_points, "\nperi",
                    "\n\nrock,pressure_GPa,temperature_K,h2o_wt%,co2_wt%\nperi"),
           ("Table 2, samples of 2019\n\nSample,CO₂ (wt.%),H₂O (wt.%),T (°C),P (kbar),Rock "
            "type,TC\n"
            "\"A, 1\",2.84,2.58,780,32.5,Gabbro,0.8\n# lost\nB 2,0,4,626.85,20, PERIDOTITE ,0\n"),
           ("Rock,P,T,bulk H2O,bulk CO2\n,MPa,K,ppm,kg/kg\ngabbro,3.25D+03,1053.15,25800,0.0284\n"
            "peridotite,2000,900,40000,0\n"),
           // The output of `equilibrate --table`
           ("rock,pressure_GPa,temperature_K,h2o_wt%,co2_wt%,fluid_co2,solid_h2o\n"
            "gabbro,3.25,1053.15,2.58,2.84,0.3,0.01\nperidotite,2,900,4,0,,0.04\n"),
       }) {
    const PointsTable table = points_from(bytes);
    EXPECT_THAT(table.points, testing::ElementsAre(near(0, 3.25, 1053.15, 0.0258, 0.0284),
                                                   near(1, 2, 900, 0.04, 0)))
        << bytes;
    EXPECT_EQ(table.rocks.at(0).rock.name(), "gabbro");
    EXPECT_EQ(table.rocks.at(1).rock.name(), "peridotite");
  }
}

TEST(PointsTable, KeepsRepeatedRowsAndTheirLines) {
  const PointsTable table = points_from(std::string(clean_points) + "\nperidotite,2,900,4,0\n");
  ASSERT_EQ(table.points.size(), 3U);
  EXPECT_EQ(table.points[2].line, 5U);
}

TEST(PointsTable, PointsAtEachFault) {
  struct Fault {
    const char *from, *to, *line, *cause;
  };
  for (const Fault& fault : std::vector<Fault>{
           {"h2o_wt%", "h2o", ":1:", "name it like h2o_wt%"},
           {"co2_wt%", "co2_mol%", ":1:", "one of the units wt%"},
           {"co2_wt%", "notes", ":1:", "no column for co2"},
           {"rock,pressure_GPa,temperature_K,h2o_wt%,co2_wt%\n", "",
            ":1:", "add a line like rock,"},
           {"gabbro", "gabro", ":2:", "did you mean 'gabbro'?"},
           {"gabbro", "#N/A", ":2:", "unknown rock"},
           {"3.25", "3,25", ":2:", "decimal point"},
           {"3.25", "32500", ":2:", "check the value and its unit"},
           {"2.84", "-1", ":2:", "0 or more"},
           {",4,0", ",4", ":3:", "4 values"},
           {",4,0", ",4,n.d.", ":3:", "'n.d.'"},
       }) {
    EXPECT_THAT(refusal([&] { return points_from(replaced(clean_points, fault.from, fault.to)); }),
                says(std::string("points.csv") + fault.line, fault.cause));
  }
}

}  // namespace slabflux::detail::reader_tests
