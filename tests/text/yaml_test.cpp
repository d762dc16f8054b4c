#include "text/yaml.hpp"

#include "text/limits.hpp"
#include "text/support.hpp"

namespace slabflux::detail::reader_tests {

Node yaml_from(const std::string& text) { return parse_yaml({decode_source("f.yaml", text)}); }

std::string yaml_refusal(const std::string& text) {
  return refusal([&] { return yaml_from(text); });
}

TEST(Yaml, TabsAndMarkersAroundAValueChangeNothing) {
  for (const char* text : {"a: x", "a: x\t\t# why\n", "a\t: x\t\n", "{a: x\t}", "a: x\n\t\nb: y\n",
                           "a: x\n\t# why\nb: y\n", "%YAML 1.2\n---\na: x\n...\n", "a: x\n---\n",
                           "{\n\t\"a\": \"x\"\n}\n", "a: >-\n  x\n", "a: !!str x"}) {
    EXPECT_EQ(yaml_from(text).peek("a").value().text(), "x") << text;
  }
}

TEST(Yaml, EscapesGiveValidText) {
  EXPECT_EQ(yaml_from(R"("5\_km \xB0C \u014D")").text(), "5 km °C ō");
  EXPECT_EQ(yaml_from("|\n  a\n").text(), "a\n");
}

TEST(Yaml, ANameInAnotherCodePageIsNotGarbled) {
  EXPECT_EQ(yaml_from("Concei\347\343o de A\347ores").name(), "Conceição de Açores");
  EXPECT_EQ(yaml_from("Камчатка").name(), "Камчатка");
  EXPECT_THAT(refusal([] { return yaml_from("\312\340\354\367\340\362\352\340").name(); }),
              says("f.yaml:1:1:", "save the file as UTF-8"));
}

TEST(Yaml, OwnKeysWinOverMergedOnes) {
  const Node last =
      yaml_from("[&a {x: 1, y: 1}, &b {y: 2, z: 2}, {<<: [*a, *b], x: 3}]").items()[2];
  EXPECT_EQ(last.peek("x").value().text(), "3");
  EXPECT_EQ(last.peek("y").value().text(), "1");
  EXPECT_EQ(last.peek("z").value().text(), "2");
}

TEST(Yaml, LosesNothingSilently) {
  struct Fault {
    const char *text, *place, *cause;
  };
  for (const Fault& fault : std::vector<Fault>{
           {"a: 1\nname: \"warm\nflow: {model: drained}\n", ":2:7:", "quote is not closed"},
           {"name: 'warm\nb: 2\n\n  ", ":1:7:", "quote is not closed"},
           {"a: 1\nb: 2\na: 3\n", ":3:1:", "duplicate key"},
           {"a: 1\n---\nb: 2\n", ":3:1:", "second YAML document"},
           {"  a: 1\nb: 2\n", ":2:1:", "second YAML document"},
           {"{a: 1}\n, b: 2\n", ":2:1:", "stray character"},
           {"a: [1, 2\nb: 3\n", ":1:4:", "not closed"},
           {"a:\n\tb: 1\n", ":2:", "not tabs"},
           {"a: 1\n\x04\nb: 2\n", ":2:1:", "control character"},
           {"a: !include b.yaml\n", ":1:4:", "tag"},
           {"a: &x [*x]\n", ":1:8:", "its own anchor"},
           {"a: *x\n", ":1:4:", "not defined"},
           {R"(file: "C:\Users\top.csv")", ":1:", "single quotes"},
           {R"(file: "runs\01.csv")", ":1:", "single quotes"},
       }) {
    EXPECT_THAT(yaml_refusal(fault.text), says(std::string("f.yaml") + fault.place, fault.cause));
  }
}

TEST(Yaml, LimitsNestingAlsoThroughAliases) {
  const auto nested = [](std::size_t depth, const std::string& core) {
    return repeated("[", depth) + core + repeated("]", depth);
  };
  EXPECT_EQ(yaml_refusal(nested(limits::yaml_depth, "x")), "(accepted)");
  EXPECT_THAT(yaml_refusal(nested(limits::yaml_depth + 1, "x")), says("limit of 32 levels"));
  EXPECT_THAT(yaml_refusal(repeated("- ", 1000) + "x"), says("limit of 32 levels"));
  EXPECT_THAT(yaml_refusal("a: &a " + nested(20, "x") + "\nb: " + nested(20, "*a")),
              says("f.yaml:2:", "limit of 32 levels"));
}

TEST(Yaml, LimitsWhatAliasesExpandTo) {
  std::string text = "- &n0 [x]\n";
  for (int i = 0; i < 9; ++i) {
    text += "- &n" + std::to_string(i + 1) + " [" + repeated("*n" + std::to_string(i) + ", ", 9) +
            "]\n";
  }
  EXPECT_THAT(yaml_refusal(text), says("limit of 400000 YAML values"));
}

}  // namespace slabflux::detail::reader_tests
