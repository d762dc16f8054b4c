#include "input/plate.hpp"

#include "input/overrides.hpp"

namespace slabflux::detail {
namespace {

Node with_plate_layers(const Node& root) {
  constexpr std::string_view text =
#include "plates/typical.yaml.inc"
      ;
  static const Node layers = parse_yaml({decode_source("inputs/plates/typical.yaml", text)});
  const Node plate = root.require("plate");
  static_cast<void>(plate.choice({"typical"}));
  return root.with(Node::scalar(plate.place(), "layers"), layers);
}

}  // namespace

Node with_plate_and_overrides(Node root, const std::vector<Override>& overrides) {
  if (const auto plate = root.peek("plate")) {
    if (root.peek("layers")) {
      plate->fail(
          "`plate` takes the place of `layers`; keep one of them. To change a layer of the plate, "
          "use --set, as in --set layers.mantle.h2o=4wt%");
    }
    root = with_plate_layers(root);
  }
  for (const Override& change : overrides) {
    root = apply_override(root, change);
    if (change.key == "plate") root = with_plate_layers(root);
  }
  return root;
}

}  // namespace slabflux::detail
