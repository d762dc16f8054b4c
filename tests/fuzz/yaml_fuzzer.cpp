#include "harness.hpp"
#include "text/yaml.hpp"

namespace slabflux::detail::fuzz {
namespace {

void check_tree(const Node& node, int& budget) {
  if (--budget < 0) return;
  require(node.place().offset <= node.place().source->text.size(), "a value is within its file");
  if (node.is_scalar()) {
    const Node again = parse_yaml({decode_source("written", yaml_scalar(node.text()))});
    require(again.text() == node.text(), "writing a text loses nothing");
  } else if (node.is_list()) {
    for (const Node& item : node.items()) check_tree(item, budget);
  } else {
    for (const Entry& entry : node.entries()) check_tree(entry.value, budget);
  }
}

}  // namespace
}  // namespace slabflux::detail::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace slabflux::detail;
  fuzz::read_or_refuse("input", [&] {
    int budget = 20;  // of values, since aliases can make very many
    fuzz::check_tree(parse_yaml({decode_source("input", fuzz::as_text(data, size))}), budget);
  });
  return 0;
}
