#include "equilibrium/rock_file.hpp"

#include <array>
#include <cmath>

#include "equilibrium/rock_data.hpp"
#include "text/support.hpp"

namespace slabflux::detail::reader_tests {

constexpr const char* small_rock = R"(format_version: 1
name: small
pressure_range: [1 GPa, 50 kbar]
bulk: {h2o: 3 wt%}
h2o:
  saturation: {form: exp, variable: log10(P), coefficients: [0.5, 1]}
  enthalpy: {form: plain, variable: 1/P, coefficients: [1000, 8000]}
  onset: {form: plain, variable: P, coefficients: [-10, 50, 700]}
  margules: {form: -exp, variable: P, coefficients: [2]}
)";

Rock rock_from(const std::string& text) {
  return read_rock(parse_yaml({decode_source("rock.yaml", text)}));
}

std::vector<double> numbers_of_rock(const Rock& rock) {
  const auto& data = std::get<Fit>(RockData::of(rock).kind);
  std::vector<double> all{data.min_pressure, data.max_pressure, rock.usual_h2o(),
                          rock.usual_co2(),  data.feedback,     data.z_ref};
  for (const VolatileFit& fits : {data.h2o, data.co2.value_or(data.h2o)}) {
    for (const PressureFit& fit : {fits.saturation, fits.enthalpy, fits.onset, fits.margules}) {
      all.insert(all.end(), fit.coefficients.begin(), fit.coefficients.end());
      all.push_back(evaluate(fit, 2));
    }
  }
  for (const auto& [content, midpoint, width] : data.steps) {
    all.insert(all.end(), {evaluate(content, 2), evaluate(midpoint, 2), evaluate(width, 2)});
  }
  if (data.buffering) all.push_back(evaluate(*data.buffering, 2));
  for (const auto& point : RockData::of(rock).wet_solidus) {
    all.insert(all.end(), {point.pressure, point.temperature});
  }
  return all;
}

TEST(RockFile, ReadsEachFormAndVariable) {
  const Rock rock = rock_from(small_rock);
  const auto& data = std::get<Fit>(RockData::of(rock).kind);
  EXPECT_EQ(rock.max_pressure(), 5);
  EXPECT_EQ(rock.usual_h2o(), 0.03);
  EXPECT_EQ(data.feedback, 1);
  EXPECT_FALSE(data.co2);
  EXPECT_NEAR(evaluate(data.h2o.saturation, 2), std::exp(0.5 * std::log10(2.0) + 1), 1e-12);
  EXPECT_DOUBLE_EQ(evaluate(data.h2o.enthalpy, 2), 8500);
  EXPECT_DOUBLE_EQ(evaluate(data.h2o.onset, 2), 760);
  EXPECT_NEAR(evaluate(data.h2o.margules, 2), -std::exp(2.0), 1e-12);
}

TEST(RockFile, RestoresEveryBitOfEachFittedRock) {
  EXPECT_EQ(builtin_rocks("tian2019").size(), 4U);
  for (const std::string set : {"tian2019", "refit2026"}) {
    for (const Rock& rock : builtin_rocks(set)) {
      // Under another name it is not taken for the built-in one.
      const Rock copy = rock_from(replaced(rock_yaml(rock), "\nname: ", "\nname: my-"));
      EXPECT_EQ(numbers_of_rock(copy), numbers_of_rock(rock));
      EXPECT_EQ(RockData::of(copy).set, "");
      EXPECT_EQ(RockData::of(rock_from(rock_yaml(rock))).set, set);
    }
  }
}

TEST(RockFile, ReadsAsNotepadSavesIt) {
  Folder folder;
  const std::string saved = replaced(replaced(small_rock, "\n", " \r\n"), "8000", "8.0D+03");
  EXPECT_EQ(numbers_of_rock(Rock::from_file(folder.write("r.yaml", "\xFF\xFE" + utf16(saved)))),
            numbers_of_rock(rock_from(small_rock)));
}

TEST(RockFile, TakesCoefficientsWithoutSpaces) {
  EXPECT_EQ(numbers_of_rock(rock_from(replaced(small_rock, "-10, 50, 700", "-10,50,700"))),
            numbers_of_rock(rock_from(small_rock)));
}

TEST(RockFile, PointsAtEachFault) {
  struct Fault {
    const char *from, *to, *line, *cause;
  };
  for (const Fault& fault : std::vector<Fault>{
           {"format_version: 1", "format_version: 99\nnew_key: 1", ":1:", "upgrade slabflux"},
           {"format_version: 1", "", ":2:", "'format_version' is missing"},
           {"enthalpy", "entalpy", ":7:", "did you mean 'enthalpy'?"},
           {"1 GPa", "1", ":3:", "needs a unit"},
           {"1 GPa", "6 GPa", ":3:", "to a higher one"},
           {"3 wt%", "3 wt%, co2: 1 wt%", ":4:", "cannot hold CO2"},
           {"name: small", "name: small\nfeedback: 0.5", ":1:", "'z_ref' is missing"},
           {"name: small", "name: small\nfeedback: 2", ":3:", "from 0 to 1"},
           {"log10(P)", "ln(P)", ":6:", "unknown value"},
           {"[-10, 50, 700]", "[]", ":8:", "1 to 16 coefficients"},
           {"[-10, 50, 700]", "[.nan]", ":8:", "finite number"},
           {"[-10, 50, 700]", "[-100, 50, 700]", ":8:", "onset must be positive"},
           {"[0.5, 1]", "[0,5, 1]", ":6:", "decimals with a point"},
           {"[0.5, 1]", "[0.5, 10]", ":6:", "between 0 and 100 wt%"},
       }) {
    EXPECT_THAT(refusal([&] { return rock_from(replaced(small_rock, fault.from, fault.to)); }),
                says(std::string("rock.yaml") + fault.line, fault.cause));
  }
}

constexpr const char* stepped_rock = R"(format_version: 1
name: stepped
pressure_range: [1 GPa, 5 GPa]
bulk: {}
feedback: 0
z_ref: 0.5
h2o:
  steps:
    - content: {form: plain, variable: P, coefficients: [4]}
      midpoint: {form: plain, variable: P, coefficients: [50, 500]}
      width: {form: plain, variable: P, coefficients: [5]}
    - content: {form: plain, variable: P, coefficients: [1]}
      midpoint: {form: plain, variable: P, coefficients: [900]}
      width: {form: plain, variable: P, coefficients: [6]}
co2:
  saturation: {form: plain, variable: P, coefficients: [10]}
  enthalpy: {form: plain, variable: P, coefficients: [18000]}
  onset: {form: plain, variable: P, coefficients: [1400]}
  buffering: {form: plain, variable: P, coefficients: [20]}
)";

// At 2 GPa the gap is 800 K, so the steps are at 800 and 1100 K, and the CO2 onset at 1200 K.
TEST(RockFile, StepsAreHalfDoneAtTheirMidpoints) {
  const Rock rock = rock_from(stepped_rock);
  for (const auto& [temperature, held] :
       {std::pair{300, 0.05}, {800, 0.03}, {950, 0.01}, {1100, 0.005}, {1500, 0}}) {
    EXPECT_NEAR(equilibrate(rock, 2, temperature, {0.2, 0}).solid_h2o, held, 1e-10);
  }
}

TEST(RockFile, BufferingHoldsTheFluidNearOneComposition) {
  const Rock rock = rock_from(stepped_rock);
  const double mole_fraction = std::exp(-18000 * (1 / 1100.0 - 1 / 1200.0));
  for (const double co2 : {0.05, 0.1, 0.2}) {
    EXPECT_NEAR(molar_co2(equilibrate(rock, 2, 1100, {0.03, co2}).fluid_co2), mole_fraction, 0.035);
  }
}

TEST(RockFile, PointsAtEachFaultOfStepsAndBuffering) {
  for (const auto& [from, to, line, cause] : std::vector<std::array<const char*, 4>>{
           {"  steps:", "  onset: 1\n  steps:", ":8:", "steps take the place"},
           {"[4]", "[99.5]", ":9:", "add up to 100.5 wt%"},
           {"[5]", "[0]", ":11:", "width must lie"},
           {"[20]", "[-1]", ":19:", "buffering must lie"},
           {"  buffering:", "  margules: 1\n  buffering:", ":19:", "remove one of them"},
       }) {
    const std::string text = replaced(stepped_rock, from, to);
    EXPECT_THAT(refusal([&] { return rock_from(text); }),
                says(std::string("rock.yaml") + line, cause));
  }
}

TEST(RockFile, OnlyTheSpellingTellsAFileFromABuiltInRock) {
  Folder folder;
  folder.write("gabbro", small_rock);
  EXPECT_EQ(find_rock("Gabbro", "tian2019", folder.path()).name(), "gabbro");
  EXPECT_EQ(find_rock("tian2019/morb", "tian2019", folder.path()).name(), "morb");
  EXPECT_EQ(find_rock("./gabbro", "tian2019", folder.path()).name(), "small");
  EXPECT_THAT(refusal([] { return Rock::builtin("tian2018/morb"); }), says("mean 'tian2019'?"));
}

}  // namespace slabflux::detail::reader_tests
