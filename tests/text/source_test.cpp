#include "text/source.hpp"

#include "text/support.hpp"
#include "text/words.hpp"

namespace slabflux::detail::reader_tests {

TEST(Source, EveryEncodingAndLineEndGivesTheSameText) {
  const std::string latin1 = "T [\260C]\n5\240km\n";
  const std::string plain = "T [°C]\n5 km\n";
  for (const std::string& bytes :
       {plain, latin1, "\xEF\xBB\xBF" + plain, utf16(latin1), utf16(latin1, true),
        "\xFF\xFE" + utf16(latin1), "\xFE\xFF" + utf16(latin1, true), plain + "\x1A",
        replaced(plain, "\n", "\r\n"), replaced(plain, "\n", "\r")}) {
    EXPECT_EQ(decode_source("f", bytes)->text, plain);
  }
}

TEST(Source, DecodesSurrogatePairsAndWindowsPunctuation) {
  EXPECT_EQ(decode_source("f", "\xFF\xFE\x3C\xD8\x0B\xDF")->text, "\U0001F30B");
  EXPECT_EQ(decode_source("f", "\x80 \x96")->text, "€ –");
}

TEST(Source, RefusesASpreadsheet) {
  const std::string zip("PK\x03\x04\x14\0\0\0", 8);
  EXPECT_THAT(refusal([&] { return decode_source("a.xlsx", zip); }), says("a.xlsx", "as CSV"));
}

TEST(Source, SaysWhyAFileCannotBeRead) {
  const Folder folder;
  EXPECT_THAT(refusal([&] { return read_source(folder.path() / "gone.csv", 100); }),
              says("gone.csv", "No such file"));
  EXPECT_THAT(refusal([&] { return read_source(folder.path(), 100); }), says("is a folder"));
}

TEST(Place, CountsCharactersAndNotBytes) {
  const Place place{decode_source("f.yaml", "one\n°C: bad\nthree"), 9};
  EXPECT_EQ(refusal([&] { place.fail("why"); }),
            "f.yaml:2:5: why\n"
            "  2 | °C: bad\n"
            "    |     ^");
}

TEST(Place, ShowsOnlyPartOfALongLineAndNoEscapes) {
  const Place place{decode_source("f", repeated("x", 5000) + "\x1B[2J" + repeated("y", 5000)),
                    5000};
  const std::string message = refusal([&] { place.fail("why"); });
  EXPECT_THAT(message, says("f:1:5001", "...xx", "x?[2Jy", "yy..."));
  EXPECT_LT(message.size(), 400U);
}

TEST(Words, SuggestsTheNearestChoiceOrListsAll) {
  const std::vector<std::string> keys{"thickness", "reference_permeability", "h2o"};
  EXPECT_EQ(suggest("thicknes", keys), "did you mean 'thickness'?");
  EXPECT_EQ(suggest("H20", keys), "did you mean 'h2o'?");
  EXPECT_EQ(suggest("permeability", keys), "did you mean 'reference_permeability'?");
  EXPECT_EQ(suggest("colour", keys), "choose from: thickness, reference_permeability, h2o");
}

}  // namespace slabflux::detail::reader_tests
