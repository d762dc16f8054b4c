#include <fmt/format.h>

#include <map>
#include <set>

#include "equilibrium/rock_data.hpp"
#include "equilibrium/rock_file.hpp"
#include "input/case_file.hpp"
#include "input/zones.hpp"

namespace slabflux::detail {
namespace {

/// One line for a quantity, or none if it is absent.
std::string line(std::string_view key, std::optional<double> value, Dimension dimension) {
  return value ? fmt::format("{}: {}\n", key, format_quantity(*value, dimension)) : "";
}

std::string indented(std::string_view lines) {
  std::string text;
  for (const char c : lines) {
    if (text.empty() || text.back() == '\n') text += "  ";
    text += c;
  }
  return text;
}

std::string section(std::string_view key, const std::string& lines) {
  return lines.empty() ? "" : fmt::format("{}:\n{}", key, indented(lines));
}

std::string item(const std::string& lines) { return "-" + indented(lines).substr(1); }

/// Writes out rocks. One that has a table of its own is long, so it stands once, with an anchor.
class RockWriter {
 public:
  explicit RockWriter(TableData data) : data_(data) {}

  std::string entry(const Rock& rock) {
    const std::string brief = brief_rock_yaml(rock);
    const auto* table = std::get_if<RockTable>(&RockData::of(rock).kind);
    if (table == nullptr || table->packed->is_builtin() || data_ == TableData::left_out) {
      return section("rock", brief);
    }
    const auto [known, is_new] = anchors_.try_emplace(brief, anchors_.size() + 1);
    return is_new ? fmt::format("rock: &table{}\n{}", known->second, indented(rock_yaml(rock)))
                  : fmt::format("rock: *table{}\n", known->second);
  }

 private:
  TableData data_;
  std::map<std::string, std::size_t> anchors_;
};

std::string layers_yaml(const std::vector<Layer>& layers, TableData data) {
  RockWriter rocks(data);
  std::string text;
  for (const Layer& layer : layers) {
    text +=
        item(fmt::format("name: {}\n", yaml_scalar(layer.name)) +
             line("thickness", layer.thickness, Dimension::length) +
             line("h2o", layer.initial.h2o, Dimension::content) +
             line("co2", layer.initial.co2, Dimension::content) +
             line("reference_permeability", layer.reference_permeability, Dimension::permeability) +
             rocks.entry(layer.rock));
  }
  return section("layers", text);
}

std::string points_yaml(const Path& path) {
  std::string points;
  for (const PathPoint& point : path.points) {
    points += fmt::format("- [{}, {}]\n", format_quantity(point.depth, Dimension::length),
                          format_quantity(point.temperature, Dimension::temperature));
  }
  return section("points", points);
}

std::string temperature_yaml(const PathTemperatures& temperatures) {
  std::string paths;
  for (const Path& path : temperatures.paths) {
    paths += item(line("below_top", path.below_top, Dimension::length) + points_yaml(path));
  }
  return "model: paths\n" + section("paths", paths);
}

std::string top_yaml(const Path& path) { return section("top", points_yaml(path)); }

std::string top_yaml(const TopModel& model) {
  return line("coupling_depth", model.coupling_depth, Dimension::length) +
         section("coefficients", fmt::format("advection: {}\nwedge_share: {}\n", model.advection,
                                             model.wedge_share) +
                                     line("corner_width", model.corner_width, Dimension::length) +
                                     fmt::format("onset_width: {}\n", model.onset_width));
}

std::string temperature_yaml(const Conduction& conduction) {
  return "model: conduction\n" +
         line("mantle_temperature", conduction.mantle_temperature, Dimension::temperature) +
         line("diffusivity", conduction.diffusivity, Dimension::diffusivity) +
         line("adiabat", conduction.adiabat, Dimension::gradient) +
         line("max_age", conduction.max_age, Dimension::age) +
         std::visit([](const auto& top) { return top_yaml(top); }, conduction.top);
}

/// Leaves out what the zone already says, so that another zone can be set in its place.
std::string slab_yaml(const Slab& slab) {
  const auto& zone = slab.zone;
  return (zone ? section("zone", zone_yaml(*zone)) : "") +
         (zone && zone->speed == slab.speed ? "" : line("speed", slab.speed, Dimension::speed)) +
         line("dip", slab.dip, Dimension::angle) +
         (zone && zone->age == slab.age ? "" : line("age", slab.age, Dimension::age)) +
         line("trench_depth", slab.trench_depth, Dimension::length) +
         line("start_depth", slab.start_depth, Dimension::length) +
         line("end_depth", slab.end_depth, Dimension::length);
}

std::string setting_yaml(const Descent& descent) {
  return section("slab", slab_yaml(descent.slab)) +
         section("temperature",
                 std::visit([](const auto& model) { return temperature_yaml(model); },
                            descent.temperature));
}

std::string setting_yaml(const History& history) {
  std::string rows;
  for (const HistoryRow& row : history.rows) {
    rows += fmt::format("- [{}, {}, {}]\n", format_quantity(row.time, Dimension::time),
                        format_quantity(row.pressure, Dimension::pressure),
                        format_quantity(row.temperature, Dimension::temperature));
  }
  return section("history", rows);
}

std::string flow_yaml(const Flow& flow) {
  return section(
      "flow",
      fmt::format("model: {}\n", flow_model_names.at(static_cast<std::size_t>(flow.model))) +
          line("reference_permeability", flow.reference_permeability, Dimension::permeability) +
          fmt::format("exponent: {}\n", flow.exponent) +
          line("viscosity", flow.viscosity, Dimension::viscosity));
}

/// Names the set only where all the built-in rocks share it, since they would follow it.
std::string rock_set_yaml(const std::vector<Layer>& layers) {
  std::set<std::string> sets;
  for (const Layer& layer : layers) sets.insert(RockData::of(layer.rock).set);
  sets.erase("");
  return sets.size() == 1 ? fmt::format("rocks: {}\n", yaml_scalar(*sets.begin())) : "";
}

}  // namespace

std::string resolved_yaml(const Case& spec, TableData data) {
  return fmt::format("name: {}\n", yaml_scalar(spec.name)) + layers_yaml(spec.layers, data) +
         std::visit([](const auto& setting) { return setting_yaml(setting); }, spec.setting) +
         flow_yaml(spec.flow) +
         section("inflow", line("flux", spec.inflow.flux, Dimension::mass_flux) +
                               line("co2", spec.inflow.co2, Dimension::content)) +
         section("equilibrium",
                 rock_set_yaml(spec.layers) +
                     line("mixing_length", spec.equilibrium.mixing_length, Dimension::length)) +
         section("numerics", line("cell_size", spec.numerics.cell_size, Dimension::length) +
                                 line("max_step", spec.numerics.max_step, Dimension::time)) +
         section("output", fmt::format("snapshots: {}\n", spec.snapshots));
}

}  // namespace slabflux::detail
