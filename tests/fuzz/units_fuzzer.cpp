#include <cmath>

#include "harness.hpp"
#include "text/units.hpp"

/// The first byte chooses the dimension, and the rest is the quantity.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace slabflux::detail;
  if (size == 0) return 0;
  const auto dimension =
      static_cast<Dimension>(data[0] % (static_cast<int>(Dimension::mass_flux) + 1));
  const std::string_view text = fuzz::as_text(data + 1, size - 1);
  fuzz::require(std::isfinite(parse_number(text).value_or(0)), "a number is finite");
  fuzz::read_or_refuse("input", [&] {
    const double value = parse_quantity(text, dimension, argument_place("input", text));
    fuzz::require(std::isfinite(value), "a quantity is finite");
    fuzz::require(value == 0 || !parse_number(text), "only 0 goes without a unit");
    fuzz::require(try_quantity(format_quantity(value, dimension), dimension) == value,
                  "writing a quantity loses nothing");
  });
  return 0;
}
