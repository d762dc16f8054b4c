#include "input/case_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "conditions/slab_top.hpp"
#include "input/descent.hpp"
#include "input/layers.hpp"
#include "input/overrides.hpp"
#include "input/series.hpp"
#include "text/limits.hpp"
#include "text/words.hpp"

namespace slabflux::detail {
namespace {

constexpr Range viscosities{"viscosity", Dimension::viscosity, 1e-9, 1e24};
constexpr Range fluxes{"flux", Dimension::mass_flux, 0, 1e9};
constexpr Range fluid_shares{"co2", Dimension::content, 0, 1};
constexpr Range mixing_lengths{"mixing_length", Dimension::length, 0, 1e7};
constexpr Range cell_sizes{"cell_size", Dimension::length, 0, 1e7, true};
constexpr Range step_sizes{"max_step", Dimension::time, 0, 1e12, true};

/// A section that may be left out.
Node section(const Fields& root, std::string_view key) {
  return root.find(key).value_or(Node::empty({}));
}

Setting read_setting(const Node& root, const Fields& fields, LinkedFiles& files) {
  const auto history = fields.find("history");
  if (!history) {
    if (!fields.find("slab")) root.fail("a case needs `slab` or `history`; add one of them");
    return read_descent(fields.require("slab"), section(fields, "temperature"), files);
  }
  for (const auto* key : {"slab", "temperature"}) {
    fields.refuse(key,
                  "`history` takes the place of `slab` and `temperature`; keep one or the other");
  }
  if (!history->is_mapping()) return History{read_history(*history)};
  return History{files.history(history->fields({"file", "columns", "transposed", "where"}))};
}

Flow read_flow(const Node& node) {
  const Fields fields = node.fields({"model", "reference_permeability", "exponent", "viscosity"});
  Flow flow;
  if (const auto model = fields.find("model")) {
    flow.model =
        static_cast<FlowModel>(model->choice({flow_model_names.begin(), flow_model_names.end()}));
  }
  if (const auto given = fields.find("reference_permeability")) {
    flow.reference_permeability = permeabilities.read(*given);
  }
  if (const auto exponent = fields.find("exponent")) {
    flow.exponent = exponent->number();
    if (flow.exponent < 1 || flow.exponent > 20)
      exponent->fail("exponent must be from 1 to 20; 2 or 3 is usual");
  }
  if (const auto viscosity = fields.find("viscosity"))
    flow.viscosity = viscosities.read(*viscosity);
  return flow;
}

Inflow read_inflow(const Node& node, FlowModel model) {
  if (node.is_empty()) return {};
  const Fields fields = node.fields({"flux", "co2"});
  Inflow inflow{fluxes.read(fields.require("flux"))};
  if (const auto co2 = fields.find("co2")) inflow.co2 = fluid_shares.read(*co2);
  if (inflow.flux > 0 && model == FlowModel::closed) {
    fields.require("flux").fail(
        "inflow cannot enter a closed column; set its flux to 0, or choose another flow.model");
  }
  return inflow;
}

double duration(const Setting& setting) {
  if (const auto* history = std::get_if<History>(&setting)) {
    return history->rows.back().time - history->rows.front().time;
  }
  return descent_time(std::get<Descent>(setting).slab);
}

std::optional<double> zone_sediment(const Setting& setting) {
  const auto* descent = std::get_if<Descent>(&setting);
  if (descent == nullptr || !descent->slab.zone) return std::nullopt;
  return descent->slab.zone->sediment;
}

Numerics read_numerics(const Node& node, const Case& spec, const Node& layers) {
  const Fields fields = node.fields({"cell_size", "max_step"});
  Numerics numerics;
  const auto cell_size = fields.find("cell_size");
  if (cell_size) numerics.cell_size = cell_sizes.read(*cell_size);
  double cells = 0;
  for (const Layer& layer : spec.layers)
    cells += std::ceil(layer.thickness / numerics.cell_size.value_or(25));
  if (cells > limits::cells) {
    cell_size.value_or(layers).fail(
        fmt::format("this makes {:.7g} cells, over the limit of {}; raise numerics.cell_size",
                    cells, limits::cells));
  }
  if (const auto max_step = fields.find("max_step")) {
    numerics.max_step = step_sizes.read(*max_step);
    const double steps = duration(spec.setting) / *numerics.max_step;
    if (steps > limits::steps) {
      max_step->fail(fmt::format("this takes {:.3g} steps, over the limit of {}; raise max_step",
                                 steps, limits::steps));
    }
  }
  return numerics;
}

std::string name_from(const std::filesystem::path& file) {
  const std::string stem = printable(file.stem().string().substr(0, limits::name_bytes));
  return trim(stem).empty() ? "case" : stem;
}

}  // namespace

CaseFile::CaseFile(Node root, const std::filesystem::path& origin)
    : root_(std::move(root)),
      default_name_(name_from(origin)),
      files_(std::make_shared<LinkedFiles>(origin.parent_path())) {
  if (!root_.is_mapping()) {
    root_.fail("this is not a case file, which has `layers:` and either `slab:` or `history:`");
  }
}

Case CaseFile::build(const std::vector<Override>& overrides) const {
  Node root = root_;
  for (const Override& change : overrides) root = apply_override(root, change);
  if (root.peek("case") && !root.peek("layers")) {
    root.fail("this is a batch file, not a case; run it with: slabflux batch FILE -o FOLDER");
  }
  const Fields fields = root.fields({"name", "layers", "slab", "temperature", "history", "flow",
                                     "inflow", "equilibrium", "numerics", "output"});
  const Fields equilibrium = section(fields, "equilibrium").fields({"rocks", "mixing_length"});
  const auto name = fields.find("name");

  Case spec;
  spec.name = name ? name->name() : default_name_;
  const Node layers = fields.require("layers");
  spec.setting = read_setting(root, fields, *files_);
  spec.layers =
      read_layers(layers, equilibrium.find("rocks"), zone_sediment(spec.setting), *files_);
  spec.flow = read_flow(section(fields, "flow"));
  spec.inflow = read_inflow(section(fields, "inflow"), spec.flow.model);
  if (const auto length = equilibrium.find("mixing_length"))
    spec.equilibrium.mixing_length = mixing_lengths.read(*length);
  spec.numerics = read_numerics(section(fields, "numerics"), spec, layers);
  if (const auto snapshots = section(fields, "output").fields({"snapshots"}).find("snapshots")) {
    spec.snapshots = snapshots->whole_number(2, limits::snapshots);
  }
  return spec;
}

Case read_case(const std::filesystem::path& file, const std::vector<Override>& overrides) {
  return CaseFile(read_yaml(file), file).build(overrides);
}

Case parse_case(const std::string& text, const std::filesystem::path& origin,
                const std::vector<Override>& overrides) {
  return CaseFile(parse_yaml({decode_source(origin.string(), text)}), origin).build(overrides);
}

}  // namespace slabflux::detail
