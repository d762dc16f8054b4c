#include "calibration.hpp"

#include <nanobind/ndarray.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <limits>

#include "equilibrium/fitted/scalar.hpp"
#include "equilibrium/rock_file.hpp"
#include "text/limits.hpp"
#include "text/table.hpp"
#include "text/words.hpp"

namespace slabflux::detail {
namespace {

using Numbers = nanobind::ndarray<const double, nanobind::ndim<1>, nanobind::c_contig>;
using Rows = nanobind::ndarray<double, nanobind::shape<2, -1>, nanobind::c_contig>;

/// The indices of a fit's form and variable, and its coefficients.
using RawFit = std::tuple<int, int, std::vector<double>>;

Rock blank_rock(std::string name, std::string source, std::pair<double, double> pressures,
                std::pair<double, double> bulk, const std::optional<Node>& wet_solidus) {
  RockData data{.name = std::move(name), .source = std::move(source)};
  data.kind = Fit{pressures.first, pressures.second};
  std::tie(data.usual_h2o, data.usual_co2) = bulk;
  if (wet_solidus) data.wet_solidus = read_solidus(*wet_solidus);
  return RockData::make(std::move(data));
}

Rock with_fits(const Rock& blank, const std::map<std::string, RawFit>& fits, double feedback,
               double z_ref) {
  const auto fit = [&](const std::string& name) -> PressureFit {
    if (!fits.contains(name)) return {};
    const auto& [form, variable, coefficients] = fits.at(name);
    return {static_cast<PressureFit::Variable>(variable), static_cast<PressureFit::Form>(form),
            coefficients};
  };
  const auto subsystem = [&](const std::string& name) -> VolatileFit {
    return {fit(name + ".saturation"), fit(name + ".enthalpy"), fit(name + ".onset"),
            fit(name + ".margules")};
  };
  RockData data = RockData::of(blank);
  auto& own = std::get<Fit>(data.kind);
  own.feedback = feedback;
  own.z_ref = z_ref;
  own.h2o = subsystem("h2o");
  for (int i = 1;; ++i) {
    const std::string step = "step" + std::to_string(i);
    if (!fits.contains(step + ".content")) break;
    own.steps.push_back({fit(step + ".content"), fit(step + ".midpoint"), fit(step + ".width")});
  }
  if (fits.contains("co2.onset")) own.co2 = subsystem("co2");
  if (fits.contains("co2.buffering")) own.buffering = fit("co2.buffering");
  return RockData::make(std::move(data));
}

void ideal_contents(const Rock& rock, const Numbers& pressure, const Numbers& temperature, double z,
                    bool capped, const Rows& results) {
  const std::size_t count = std::min({pressure.size(), temperature.size(), results.shape(1)});
  for (std::size_t i = 0; i < count; ++i) {
    const scalar::Partition p =
        scalar::partition(std::get<Fit>(RockData::of(rock).kind), pressure(i), temperature(i), z);
    results(0, i) = capped ? std::min(p.k_h, p.cap_h) : p.k_h;
    results(1, i) = capped ? std::min(p.k_c, p.cap_c) : p.k_c;
  }
}

void solid_at_share(const Rock& rock, const Numbers& pressure, const Numbers& temperature,
                    std::pair<double, double> bulk, const Numbers& z, const Rows& results) {
  const scalar::Masses m = scalar::masses(bulk.first, bulk.second);
  const std::size_t count =
      std::min({pressure.size(), temperature.size(), z.size(), results.shape(1)});
  for (std::size_t i = 0; i < count; ++i) {
    const scalar::Partition p = scalar::partition(std::get<Fit>(RockData::of(rock).kind),
                                                  pressure(i), temperature(i), z(i));
    const scalar::Contents found = contents(split(scalar::find_root<false>(p, m), m));
    results(0, i) = found.solid_h2o;
    results(1, i) = found.solid_co2;
  }
}

bool is_gap(std::string_view cell) {
  const std::string word = lowercase(cell);
  return word.empty() || word == "nan" || word == "na" || word == "#n/a" || word == "missing";
}

/// Each row is its line's number, its pressure, its temperature and the solid's `volatiles`.
std::vector<std::vector<double>> read_nodes(const Place& file, const Node& entry,
                                            const std::vector<std::string>& volatiles) {
  std::vector<TableColumn> wanted{
      {{"pressure", "press", "p"}, Dimension::pressure, "pressure_GPa"},
      {{"temperature", "temp", "t"}, Dimension::temperature, "temperature_C"}};
  for (const std::string& name : volatiles) {
    // A table that names the solid's content may have the bulk's under the plain name.
    const std::string typeset = name == "h2o" ? "h₂o" : "co₂";
    wanted.push_back({{"solid_" + name, "solid " + name, name + "_solid", name + " solid"},
                      Dimension::content,
                      "solid_" + name + "_wt%"});
    wanted.push_back({{name, typeset}, Dimension::content, name + "_wt%", true});
  }
  Table table(file.source, wanted, {entry.peek("columns"), entry.peek("where"), false, true});
  std::vector<std::vector<double>> rows;
  std::size_t line = 1;
  const char* counted = file.source->text.data();
  while (table.next()) {
    line += std::count(counted, table.text(0).data(), '\n');
    counted = table.text(0).data();
    std::vector row{static_cast<double>(line), table.quantity(0), table.quantity(1)};
    for (std::size_t column = 2; column < wanted.size(); ++column) {
      if (!table.has(column)) continue;
      row.push_back(is_gap(table.text(column)) ? std::numeric_limits<double>::quiet_NaN()
                                               : table.quantity(column));
    }
    rows.push_back(std::move(row));
  }
  return rows;
}

[[noreturn]] void fail_at_line(const Place& file, std::size_t line, const std::string& message) {
  const std::string& text = file.source->text;
  std::size_t offset = 0;
  for (std::size_t i = 1; i < line && text.find('\n', offset) != std::string::npos; ++i) {
    offset = text.find('\n', offset) + 1;
  }
  Place{file.source, offset}.fail(message);
}

void check_keys(const Node& node, const std::vector<std::string>& keys) {
  static_cast<void>(node.fields(std::vector<std::string_view>(keys.begin(), keys.end())));
}

}  // namespace

void bind_calibration(nanobind::module_& module) {
  nanobind::class_<Node>(module, "Node")
      .def("fail", [](const Node& node, const std::string& message) { node.fail(message); })
      .def("check_keys", check_keys)
      .def("find", [](const Node& node, const std::string& key) { return node.peek(key); })
      .def("require", [](const Node& node, const std::string& key) { return node.require(key); })
      .def("items", [](const Node& node) { return node.items(); })
      .def("entries",
           [](const Node& node) {
             std::vector<std::pair<Node, Node>> pairs;
             for (const auto& [key, value] : node.entries()) pairs.emplace_back(key, value);
             return pairs;
           })
      .def("is_list", &Node::is_list)
      .def("temperature", [](const Node& node) { return node.quantity(Dimension::temperature); })
      .def("solidus",
           [](const Node& node) {
             std::vector<std::pair<double, double>> points;
             for (const auto& [pressure, temperature] : read_solidus(node))
               points.emplace_back(pressure, temperature);
             return points;
           })
      .def("text", &Node::text)
      .def("name", &Node::name)
      .def("boolean", &Node::boolean)
      .def("number", &Node::number)
      .def("whole_number", &Node::whole_number)
      .def("choice", &Node::choice)
      .def("pressure", [](const Node& node) { return node.quantity(Dimension::pressure); })
      .def("content", [](const Node& node) { return node.quantity(Dimension::content); });
  module.def("yaml_scalar", [](const std::string& text) { return yaml_scalar(text); });
  module.def("read_yaml", [](const std::string& file) { return read_yaml(file); });

  nanobind::class_<Place>(module, "TextFile")
      .def_prop_ro("text", [](const Place& file) { return file.source->text; })
      .def("fail", fail_at_line)
      .def("nodes", read_nodes);
  module.def("read_text", [](const std::string& file, const Node& named_at) {
    return Place{read_source(file, limits::path_table_bytes, named_at.place())};
  });

  using nanobind::arg;
  module.def("blank_rock", blank_rock, arg(), arg(), arg(), arg(), arg().none());
  module.def("with_fits", with_fits);
  module.def("ideal_contents", ideal_contents);
  module.def("solid_at_share", solid_at_share);
}

}  // namespace slabflux::detail
