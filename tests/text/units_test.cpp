#include "text/units.hpp"

#include <cmath>
#include <numbers>
#include <random>

#include "text/support.hpp"

namespace slabflux::detail::reader_tests {

using enum Dimension;

TEST(Units, ConvertsEverySpelling) {
  const std::vector<std::tuple<Dimension, double, std::vector<std::string>>> spellings{
      {length,
       2500,
       {"2.5 km", "2.5km", "2500 m", "2.5E3 M", "2.5D+03 m", "+250000 cm", "2.5e6mm"}},
      {length, -2500, {"-2.5 km", "−2.5 km"}},
      {time, 2e6, {"2 Myr", "2000 kyr", "2e6 yr", "2 m.y.", "2e6 years"}},
      {age, 5e7, {"50 Ma", "50 Myr"}},
      {pressure, 3.25, {"3.25GPa", "3.25 gpa", "32.5 kbar", "3250 MPa", "32500 bar", "3.25e9 Pa"}},
      {temperature, 1053.15, {"780C", "780 °C", "780 ºC", "780℃", "780 deg C", "1053.15 K"}},
      {angle, std::numbers::pi / 6, {"30 deg", "30deg", "30°", "0.5235987755982988 rad"}},
      {speed, 0.07, {"70 mm/yr", "7 cm/yr", "7 cm yr⁻¹", "70 mm/a", "70 km/Myr", "0.07 m/yr"}},
      {speed, 31557600, {"1 m/s"}},
      {content, 0.0258, {"2.58 wt%", "2.58wt.%", "2.58 wt %", "25800 ppm", "0.0258 kg/kg"}},
      {content, 0, {"0", "0.0"}},
      {permeability, 1e-11, {"1e-11 m2", "1e-11 m^2", "1e-11 m²", "1.0d-11 m**2"}},
      {viscosity, 1e-3, {"1e-3 Pa s", "1e-3 Pa·s", "1e-3 Pa.s", "1 mPa s"}},
      {mass_flux, 0.5, {"0.5 kg/m2/yr", "0.5 kg/m²/yr", "0.5 kg m-2 yr-1"}},
  };
  for (const auto& [dimension, value, texts] : spellings) {
    for (const std::string& text : texts) {
      EXPECT_DOUBLE_EQ(parse_quantity(text, dimension, {}), value) << text;
    }
  }
}

TEST(Units, RefusesWithTheReason) {
  const std::vector<std::tuple<const char*, Dimension, const char*>> faults{
      {"2", content, "needs a unit, as in '2 wt%'"},
      {"2 GPa", length, "is a pressure, but a length is needed"},
      {"2 miles", length, "unknown unit 'miles'"},
      {"2 mol%", content, "unknown unit"},
      {"700 F", temperature, "unknown unit"},
      {"2 Mm", length, "unknown unit"},
      {"2 mPa", pressure, "unknown unit"},
      {"2 MPa s", viscosity, "unknown unit"},
      {"2 Ma", time, "counts backward"},
      {"2,5 km", length, "decimal point"},
      {"1,000 m", length, "thousands"},
      {"1 000 m", length, "thousands"},
      {"nan km", length, "finite"},
      {"inf km", length, "finite"},
      {"1e999 km", length, "finite"},
      {"1e308 km", length, "too large"},
      {"km", length, "expected a length"},
  };
  for (const auto& fault : faults) {
    EXPECT_THAT(refusal([&] { return parse_quantity(get<0>(fault), get<1>(fault), {}); }),
                says(get<2>(fault)));
  }
}

TEST(Units, WritesTextThatRestoresEveryBit) {
  std::mt19937_64 random(2019);
  std::uniform_real_distribution<double> exponent(-15, 10);
  for (int i = 0; i < 2200; ++i) {
    const auto dimension = static_cast<Dimension>(i % (static_cast<int>(mass_flux) + 1));
    const double value = std::pow(10.0, exponent(random));
    ASSERT_EQ(parse_quantity(format_quantity(value, dimension), dimension, {}), value);
  }
}

TEST(Units, WritesWhatAPersonWould) {
  EXPECT_EQ(format_quantity(500, length), "500 m");
  EXPECT_EQ(format_quantity(2500, length), "2.5 km");
  EXPECT_EQ(format_quantity(780 + 273.15, temperature), "780 C");
  EXPECT_EQ(format_quantity(2.58 / 100, content), "2.58 wt%");
}

}  // namespace slabflux::detail::reader_tests
