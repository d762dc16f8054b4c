#include <fmt/format.h>

#include <algorithm>
#include <random>

#include "input/cases.hpp"
#include "input/path_rows.hpp"

namespace slabflux::detail::reader_tests {

/// Writes one path with a random choice of every habit at once.
class RandomSaver {
 public:
  std::string save(std::vector<PathPoint> points) {
    delimiter_ = pick({",", ", ", ";", "; ", "\t", " ", "   "});
    decimal_comma_ = delimiter_[0] != ',' && toss();
    quoted_ = delimiter_.back() != ' ' && toss() && toss();
    format_ = pick({"{}", "{:.2f}", "{:.6f}", "{:.8E}", "{:+.8e}"});
    const bool metres = toss();
    const bool kelvin = toss();
    const double sign = toss() ? 1 : -1;
    order_ = {0, 1, 2, 3};
    order_.resize(2 + random_() % 3);
    std::shuffle(order_.begin(), order_.end(), random_);
    if (toss()) std::reverse(points.begin(), points.end());

    std::string text = pick({"", "Slab top, model 3\n", "Depth and temperature\n\n", "# 1 2 3\n"});
    text += row({heading(pick({"depth", "Depth", "Z"}), metres ? "m" : "km"),
                 heading(pick({"T", "TEMP", "Temperature"}), kelvin ? "K" : pick({"C", "°C"})),
                 "x_km", "site"});
    for (const PathPoint& point : points) {
      const std::string line =
          row({number(sign * point.depth / (metres ? 1 : 1e3)),
               number(point.temperature - (kelvin ? 0 : 273.15)), number(12.5), "arc"});
      text += line + pick({"", "", "", "\n", "# checked\n", line});
    }
    return toss() ? text : "\xEF\xBB\xBF" + replaced(text, "\n", "\r\n");
  }

 private:
  bool toss() { return random_() % 2 == 0; }
  std::string pick(const std::vector<std::string>& from) { return from[random_() % from.size()]; }

  std::string heading(const std::string& name, const std::string& unit) {
    return fmt::format(fmt::runtime(pick({"{}_{}", "{} ({})", "{}[{}]", "{} / {}", "{} in {}"})),
                       name, unit);
  }

  std::string number(double value) {
    std::string text = fmt::format(fmt::runtime(format_), value);
    std::replace(text.begin(), text.end(), 'E', 'D');
    if (decimal_comma_) std::replace(text.begin(), text.end(), '.', ',');
    return text;
  }

  [[nodiscard]] std::string row(const std::vector<std::string>& cells) const {
    std::string text;
    for (const std::size_t i : order_) {
      text += (text.empty() ? "" : delimiter_) + (quoted_ ? '"' + cells[i] + '"' : cells[i]);
    }
    return text + '\n';
  }

  std::mt19937 random_{2019};
  std::string delimiter_;
  std::string format_;
  bool decimal_comma_ = false;
  bool quoted_ = false;
  std::vector<std::size_t> order_;
};

TEST(SavedTables, AnyMixOfHabitsGivesTheSamePath) {
  const std::vector<PathPoint> path{{0, 273.15}, {12500, 400}, {80000, 873.65}, {200250, 1400}};
  RandomSaver saver;
  for (int i = 0; i < 500; ++i) {
    const std::string text = saver.save(path);
    std::vector<PathPoint> read;
    std::vector<std::string> warnings;
    ASSERT_EQ(refusal([&] {
                return read = make_path(read_path_rows(decode_source("f", text), {}), {}, warnings);
              }),
              "(accepted)")
        << text;
    ASSERT_EQ(read.size(), path.size()) << text;
    for (std::size_t j = 0; j < path.size(); ++j) {
      ASSERT_NEAR(read[j].depth, path[j].depth, 1e-6) << text;
      ASSERT_NEAR(read[j].temperature, path[j].temperature, 1e-6) << text;
    }
  }
}

}  // namespace slabflux::detail::reader_tests
