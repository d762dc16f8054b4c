#include "batch/plan.hpp"

#include <fmt/format.h>

#include <cmath>

#include "slabflux/error.hpp"
#include "text/words.hpp"

namespace slabflux::detail {
namespace {

/// In the order of Plan::keys.
std::vector<Choice> choices_of(const Plan& plan, std::size_t id) {
  std::vector<Choice> choices;
  for (std::size_t i = 0; i < plan.varied.size(); ++i) {
    const std::vector<Choice>& all = plan.varied[i].choices;
    choices.push_back(all[id / plan.stride(i) % all.size()]);
  }
  for (std::size_t i = 0; i < plan.sampled.size(); ++i) {
    const auto& [key, interval] = plan.sampled[i];
    const std::string value = interval.at(plan.sample.coordinate(id % plan.sample.count, i));
    choices.push_back({key.place(), yaml_scalar(value), value});
  }
  return choices;
}

}  // namespace

std::size_t Plan::runs() const {
  return varied.empty() ? sample.count : stride(0) * varied.front().choices.size();
}

std::size_t Plan::stride(std::size_t index) const {
  std::size_t product = sample.count;
  for (std::size_t i = index + 1; i < varied.size(); ++i) product *= varied[i].choices.size();
  return product;
}

std::optional<std::size_t> Plan::zone_index() const {
  for (std::size_t i = 0; i < varied.size(); ++i) {
    if (varied[i].key.text() == zone_key) return i;
  }
  return std::nullopt;
}

std::vector<std::string> Plan::keys() const {
  std::vector<std::string> all;
  all.reserve(varied.size() + sampled.size());
  for (const VariedKey& entry : varied) all.push_back(entry.key.text());
  for (const SampledKey& entry : sampled) all.push_back(entry.key.text());
  return all;
}

std::vector<std::string> Plan::labels(std::size_t id) const {
  std::vector<std::string> all;
  for (Choice& choice : choices_of(*this, id)) all.push_back(std::move(choice.label));
  return all;
}

Case Plan::build(std::size_t id) const {
  std::vector<Override> all = overrides;
  const std::vector<std::string> names = keys();
  for (Choice& choice : choices_of(*this, id)) {
    all.push_back({names[all.size() - overrides.size()], std::move(choice.yaml)});
  }
  try {
    return base.build(all);
  } catch (const InputError& error) {
    refuse(id, error.what());
  }
}

std::size_t Plan::depths(const Case& spec) const {
  const auto* descent = std::get_if<Descent>(&spec.setting);
  if (descent == nullptr) return 0;
  return static_cast<std::size_t>(std::floor(descent->slab.end_depth / depth_step + 1e-9));
}

void Plan::refuse(std::size_t id, const std::string& cause) const {
  const std::vector<std::string> names = keys();
  const std::vector<Choice> choices = choices_of(*this, id);
  const Place* place = &base_place;
  std::string settings;
  for (std::size_t i = 0; i < names.size(); ++i) {
    // An error in an override quotes it as KEY=VALUE.
    if (cause.find("| " + names[i] + "=") != std::string::npos) place = &choices[i].place;
    settings += fmt::format("\n  {}: {}", names[i], in_quotes(choices[i].label));
  }
  throw InputError(fmt::format("{}:{}: in run {}: {}{}{}", printable(place->source->name),
                               place->line(), id, cause, settings.empty() ? "" : "\nThat run has",
                               settings));
}

}  // namespace slabflux::detail
