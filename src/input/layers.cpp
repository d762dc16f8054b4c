#include "input/layers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "equilibrium/rock_data.hpp"
#include "equilibrium/rock_file.hpp"
#include "text/limits.hpp"
#include "text/words.hpp"

namespace slabflux::detail {
namespace {

constexpr Range thicknesses{"thickness", Dimension::length, 1e-6, 1e6};

/// Finds the rock of each layer, in the set that the case chose.
class RockChooser {
 public:
  RockChooser(const std::optional<Node>& choice, LinkedFiles& files)
      : choice_(choice), files_(files) {
    if (choice) set_ = builtin_sets()[choice->choice(builtin_sets())];
  }

  Rock rock(const Node& node) {
    const Rock rock = node.is_mapping() ? read_rock(node) : files_.rock(node, set_);
    const std::string& set = RockData::of(rock).set;
    // A resolved case writes out its built-in rocks, and they still follow the chosen set.
    const bool follows = choice_ && node.is_mapping() && !set.empty();
    set_is_used_ = set_is_used_ || follows || set == set_;
    return follows ? find_rock(rock.name(), set_, {}, choice_->place()) : rock;
  }

  void refuse_idle_override() const {
    if (!choice_ || set_is_used_ || choice_->place().source->is_file) return;
    choice_->fail(
        "this changes nothing, since each layer has its own rock or names its own set; "
        "set layers.NAME.rock instead");
  }

 private:
  std::optional<Node> choice_;
  LinkedFiles& files_;
  std::string set_{default_rock_set};
  bool set_is_used_ = false;
};

/// Takes the zone's `sediment`, which only one layer can have.
double read_thickness(const Fields& fields, const Layer& layer, std::optional<double>& sediment) {
  const bool is_sediment = layer.rock.name() == "sediment" || lowercase(layer.name) == "sediment";
  if (fields.find("thickness") || !is_sediment || !sediment) {
    return thicknesses.read(fields.require("thickness"));
  }
  const double thickness = *sediment;
  sediment.reset();
  return thickness;
}

Layer read_layer(const Node& node, RockChooser& chooser, std::optional<double>& sediment) {
  const Fields fields =
      node.fields({"name", "rock", "thickness", "h2o", "co2", "reference_permeability"});
  Layer layer{fields.require("name").name(), chooser.rock(fields.require("rock"))};
  layer.thickness = read_thickness(fields, layer, sediment);
  const auto h2o = fields.find("h2o");
  const auto co2 = fields.find("co2");
  layer.initial = {h2o ? h2o->quantity(Dimension::content) : layer.rock.usual_h2o(),
                   co2 ? co2->quantity(Dimension::content) : layer.rock.usual_co2()};
  const bool blame_co2 = co2 && layer.initial.h2o >= 0 &&
                         (layer.initial.co2 < 0 || layer.initial.co2 > layer.initial.h2o);
  check_bulk(layer.initial, (blame_co2 ? co2 : h2o).value_or(node).place());
  if (co2 && layer.initial.co2 > 0 && !RockData::of(layer.rock).holds_co2()) {
    co2->fail(
        fmt::format("the rock {} cannot hold CO2; set co2 to 0, or let it enter with `inflow`",
                    in_quotes(layer.rock.name())));
  }
  if (const auto own = fields.find("reference_permeability")) {
    layer.reference_permeability = permeabilities.read(*own);
  }
  return layer;
}

}  // namespace

std::vector<Layer> read_layers(const Node& list, const std::optional<Node>& rocks,
                               std::optional<double> sediment, LinkedFiles& files) {
  if (list.items().empty() || list.items().size() > limits::layers) {
    list.fail(fmt::format("give 1 to {} layers", limits::layers));
  }
  RockChooser chooser(rocks, files);
  std::vector<Layer> layers;
  std::set<std::string> names;
  for (const Node& item : list.items()) {
    const Layer& layer = layers.emplace_back(read_layer(item, chooser, sediment));
    if (!names.insert(layer.name).second) {
      item.peek("name")->fail(
          fmt::format("duplicate layer name {}; give each layer its own", in_quotes(layer.name)));
    }
  }
  chooser.refuse_idle_override();
  return layers;
}

}  // namespace slabflux::detail
