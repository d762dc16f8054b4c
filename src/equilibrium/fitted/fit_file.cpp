#include "equilibrium/fitted/fit_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "equilibrium/rock_parser.hpp"

namespace slabflux::detail {
namespace {

constexpr std::size_t most_coefficients = 16;
constexpr std::size_t most_steps = 8;

// In the order of the enumerations of PressureFit.
std::vector<std::string> form_names() { return {"plain", "exp", "-exp"}; }
std::vector<std::string> variable_names() { return {"P", "1/P", "log10(P)"}; }

/// The values that a fit may take, above `above` and up to `most`.
struct Allowed {
  double above;
  double most;
  std::string_view rule;
};

constexpr double largest = std::numeric_limits<double>::max();
constexpr Allowed saturations{0, 100 - 1e-9, "saturation must lie between 0 and 100 wt%"};
constexpr Allowed enthalpies{0, largest, "enthalpy must be positive and finite"};
constexpr Allowed onsets{0, largest, "onset must be positive and finite"};
constexpr Allowed step_contents{0, 100, "content must lie between 0 and 100 wt%"};
constexpr Allowed midpoints{0, 1e4, "midpoint must lie between 0 and 10000 K"};
constexpr Allowed widths{0.1, 1e4, "width must lie between 0.1 and 10000 K"};
constexpr Allowed bufferings{1e-6, 1e3, "buffering must lie between 1e-6 and 1000"};
constexpr Allowed margules_terms{
    -largest, 3000, "margules must be finite and at most 3000 J/mol, for a unique equilibrium,"};

/// To YAML, [1,5, 2,5] is four whole numbers. Only its uneven spacing shows that two were meant.
void refuse_decimal_commas(const Node& list) {
  const auto& items = list.items();
  std::vector<const Node*> joined;
  for (std::size_t i = 1; i < items.size(); ++i) {
    const Node& whole = items[i - 1];
    const bool tight = items[i].place().offset == whole.place().offset + whole.text().size() + 1;
    const bool pointless = (whole.text() + items[i].text()).find('.') == std::string::npos;
    if (tight && pointless && !items[i].text().starts_with('-')) joined.push_back(&whole);
  }
  const auto spaced = [&](const Node& item) {
    return item.place().offset > 0 && item.place().source->text[item.place().offset - 1] == ' ';
  };
  if (!joined.empty() && std::any_of(items.begin() + 1, items.end(), spaced)) {
    joined[0]->fail("write decimals with a point, and a space after each comma between numbers");
  }
}

std::vector<double> checked_pressures(const Fit& rock) {
  constexpr int intervals = 256;
  std::vector<double> pressures;
  for (int i = 0; i <= intervals; ++i) {
    pressures.push_back(std::lerp(rock.min_pressure, rock.max_pressure, 1.0 * i / intervals));
  }
  return pressures;
}

PressureFit read_fit(const Node& node, const Fit& rock, const Allowed& allowed) {
  const Fields fields = node.fields({"form", "variable", "coefficients"});
  PressureFit fit;
  fit.form = static_cast<PressureFit::Form>(fields.require("form").choice(form_names()));
  fit.variable =
      static_cast<PressureFit::Variable>(fields.require("variable").choice(variable_names()));
  const Node list = fields.require("coefficients");
  if (list.items().empty() || list.items().size() > most_coefficients) {
    list.fail(fmt::format("give 1 to {} coefficients, highest power first", most_coefficients));
  }
  fit.coefficients.clear();
  for (const Node& item : list.items()) fit.coefficients.push_back(item.number());
  refuse_decimal_commas(list);

  for (const double pressure : checked_pressures(rock)) {
    const double value = evaluate(fit, pressure);
    if (!(value > allowed.above && value <= allowed.most)) {
      list.fail(fmt::format(
          "{} over the pressure range, but is {:.4g} at {:.4g} GPa; check the form and the "
          "coefficients (highest power first), or narrow pressure_range",
          allowed.rule, value, pressure));
    }
  }
  return fit;
}

VolatileFit read_volatile(const Fields& fields, const Fit& rock) {
  return {read_fit(fields.require("saturation"), rock, saturations),
          read_fit(fields.require("enthalpy"), rock, enthalpies),
          read_fit(fields.require("onset"), rock, onsets)};
}

PressureFit read_margules(const Fields& fields, const Fit& rock) {
  const auto given = fields.find("margules");
  return given ? read_fit(*given, rock, margules_terms) : PressureFit{};
}

std::vector<DehydrationStep> read_steps(const Node& list, const Fit& rock) {
  if (list.items().empty() || list.items().size() > most_steps) {
    list.fail(fmt::format("give 1 to {} steps", most_steps));
  }
  std::vector<DehydrationStep> steps;
  for (const Node& item : list.items()) {
    const Fields fields = item.fields({"content", "midpoint", "width"});
    steps.push_back({read_fit(fields.require("content"), rock, step_contents),
                     read_fit(fields.require("midpoint"), rock, midpoints),
                     read_fit(fields.require("width"), rock, widths)});
  }
  for (const double pressure : checked_pressures(rock)) {
    double total = 0;
    for (const DehydrationStep& step : steps) total += evaluate(step.content, pressure);
    if (total > saturations.most) {
      list.fail(fmt::format("the contents add up to {:.4g} wt% at {:.4g} GPa; keep them under 100",
                            total, pressure));
    }
  }
  return steps;
}

void read_h2o(const Node& node, Fit& rock) {
  const Fields fields = node.fields({"saturation", "enthalpy", "onset", "margules", "steps"});
  if (const auto steps = fields.find("steps")) {
    for (const auto* key : {"saturation", "enthalpy", "onset"}) {
      fields.refuse(key, "steps take the place of saturation, enthalpy and onset; remove this");
    }
    rock.steps = read_steps(*steps, rock);
  } else {
    rock.h2o = read_volatile(fields, rock);
  }
  rock.h2o.margules = read_margules(fields, rock);
}

void read_co2(const Node& node, Fit& rock) {
  const Fields fields = node.fields({"saturation", "enthalpy", "onset", "margules", "buffering"});
  VolatileFit fit = read_volatile(fields, rock);
  if (const auto buffering = fields.find("buffering")) {
    fields.refuse("margules", "buffering takes the place of margules; remove one of them");
    rock.buffering = read_fit(*buffering, rock, bufferings);
  }
  fit.margules = read_margules(fields, rock);
  rock.co2 = std::move(fit);
}

double read_share(const Node& node) {
  const double share = node.number();
  if (share < 0 || share > 1) node.fail("this must be from 0 to 1");
  return share;
}

std::string fit_yaml(std::string_view key, const PressureFit& fit) {
  return fmt::format("  {}: {{form: {}, variable: {}, coefficients: [{}]}}\n", key,
                     form_names()[static_cast<std::size_t>(fit.form)],
                     variable_names()[static_cast<std::size_t>(fit.variable)],
                     fmt::join(fit.coefficients, ", "));
}

std::string volatile_yaml(const VolatileFit& fit) {
  return fit_yaml("saturation", fit.saturation) + fit_yaml("enthalpy", fit.enthalpy) +
         fit_yaml("onset", fit.onset);
}

std::string steps_yaml(const std::vector<DehydrationStep>& steps) {
  std::string text = "  steps:\n";
  for (const DehydrationStep& step : steps) {
    text += fit_yaml("  - content", step.content) + fit_yaml("    midpoint", step.midpoint) +
            fit_yaml("    width", step.width);
  }
  return text;
}

}  // namespace

Fit read_fit_keys(const Fields& fields) {
  Fit fit;
  std::tie(fit.min_pressure, fit.max_pressure) = read_pressure_range(fields);
  if (const auto feedback = fields.find("feedback")) fit.feedback = read_share(*feedback);
  if (fit.feedback < 1 || fields.find("z_ref")) fit.z_ref = read_share(fields.require("z_ref"));
  read_h2o(fields.require("h2o"), fit);
  if (const auto co2 = fields.find("co2")) read_co2(*co2, fit);
  return fit;
}

std::string own_yaml(const Fit& fit, const std::string& solidus) {
  std::string text = fmt::format("feedback: {}\nz_ref: {}\n", fit.feedback, fit.z_ref) + solidus;
  text += "h2o:\n" + (fit.steps.empty() ? volatile_yaml(fit.h2o) : steps_yaml(fit.steps)) +
          fit_yaml("margules", fit.h2o.margules);
  if (fit.co2) {
    text += "co2:\n" + volatile_yaml(*fit.co2) +
            (fit.buffering ? fit_yaml("buffering", *fit.buffering)
                           : fit_yaml("margules", fit.co2->margules));
  }
  return text;
}

}  // namespace slabflux::detail
