#include <array>
#include <cmath>

#include "harness.hpp"
#include "input/history.hpp"
#include "input/path_rows.hpp"
#include "input/ranges.hpp"

namespace slabflux::detail::fuzz {
namespace {

Node yaml(std::string_view text) { return parse_yaml({decode_source("input-case", text)}); }

void check_path(const std::vector<PathPoint>& points) {
  require(points.size() > 1 && points[0].depth >= 0, "a path has two points below the surface");
  for (std::size_t i = 1; i < points.size(); ++i) {
    require(points[i].depth > points[i - 1].depth, "a path descends");
    require(std::isfinite(points[i].depth + points[i].temperature), "a path is finite");
  }
}

void check_history(const std::vector<HistoryRow>& rows) {
  require(rows.size() > 1, "a history has two rows");
  for (std::size_t i = 1; i < rows.size(); ++i) {
    require(rows[i].time > rows[i - 1].time && rows[i].pressure > 0, "time rises, under pressure");
  }
}

/// Like the points table, but without opening the rock files that it names.
void check_points(const SourcePtr& source) {
  Table table(source, {{{"rock"}, std::nullopt, "rock"},
                       pressure_column(),
                       {{"h2o"}, Dimension::content, "h2o_wt%"}});
  while (table.next()) {
    require(source->text.substr(table.place(0).offset, table.text(0).size()) == table.text(0),
            "a cell is at its place");
    require(std::isfinite(table.quantity(1)) && std::isfinite(table.quantity(2)),
            "a value is finite");
  }
}

void read_table(char kind, std::string_view bytes) {
  static const std::array<TableLayout, 6> layouts{{
      {{}, {}, false, true},
      {{}, {}, true, true},
      {yaml("[T_C, P_kbar]"), {}, false, true},
      {yaml("[T_C, P_kbar]"), {}, true, true},
      {yaml("[flag, skip, depth_km, T_C]"), yaml("{flag: 7}"), false, true},
      {{}, yaml("{level: top}"), false, true},
  }};
  const SourcePtr source = decode_source("input", bytes);
  const std::size_t choice = static_cast<unsigned char>(kind) % (layouts.size() + 2);
  if (choice < layouts.size()) {
    std::vector<std::string> warnings;
    check_path(make_path(read_path_rows(source, layouts[choice]), {}, warnings));
  } else if (choice == layouts.size()) {
    check_history(read_history(source, layouts[0]));
  } else {
    check_points(source);
  }
}

}  // namespace
}  // namespace slabflux::detail::fuzz

/// The first byte chooses the kind of table and its layout, and the rest is the file.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace slabflux::detail::fuzz;
  const std::string_view text = as_text(data, size);
  if (!text.empty()) read_or_refuse("input", [&] { read_table(text[0], text.substr(1)); });
  return 0;
}
