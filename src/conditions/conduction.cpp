#include "conditions/conduction.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "conditions/heat_equation.hpp"
#include "conditions/top_temperature.hpp"

namespace slabflux::detail {
namespace {

constexpr double depth_step = 200;    // m of descent, which resolves the rise at the coupling depth
constexpr double node_growth = 1.05;  // of each spacing over the one above
constexpr double least_reach = 100e3;  // m

/// The depths of the top at which steps end, from the trench to the end of the run or just past it.
std::vector<double> step_depths(const Slab& slab, const Conduction& conduction, double end) {
  std::vector<double> depths{slab.trench_depth};
  while (depths.back() < end) {
    depths.push_back(slab.trench_depth + depth_step * static_cast<double>(depths.size()));
  }
  if (const auto* path = std::get_if<Path>(&conduction.top)) {
    const double last = depths.back();
    for (const PathPoint& point : path->points) {
      if (point.depth > slab.trench_depth && point.depth < last) depths.push_back(point.depth);
    }
    std::ranges::sort(depths);
  }
  return depths;
}

/// Nodes that resolve what one step conducts, and reach farther than the whole run does.
std::vector<double> thermal_nodes(double diffusivity, double shortest_time, double longest_time,
                                  double column_base) {
  const double reach =
      std::max(least_reach, column_base + 6 * std::sqrt(diffusivity * longest_time));
  std::vector<double> nodes{0};
  double spacing = std::max(std::sqrt(diffusivity * shortest_time) / 10, 1e-3);
  while (nodes.back() <= reach) {
    nodes.push_back(nodes.back() + spacing);
    spacing *= node_growth;
  }
  return nodes;
}

std::vector<std::string> range_warnings(const Slab& slab, const Conduction& conduction,
                                        double age) {
  constexpr double least_dip = 10 * std::numbers::pi / 180;
  const bool tested = age >= 2e6 && slab.speed >= 0.01 && slab.speed <= 0.2 &&
                      slab.dip.value_or(least_dip) > least_dip - 1e-9;
  if (tested || std::holds_alternative<Path>(conduction.top)) return {};
  return {
      "the model of the slab-top temperature is meant for plates of 2 Myr or more at 10 to 200 "
      "mm/yr and dips of 10 deg or more; for this slab, consider giving temperature.top"};
}

}  // namespace

ConductionConditions::ConductionConditions(const Descent& descent,
                                           std::span<const double> below_top, double lean)
    : DescentConditions(descent, below_top, lean) {
  const Slab& slab = descent.slab;
  const auto& conduction = std::get<Conduction>(descent.temperature);
  adiabat_ = conduction.adiabat;
  if (const auto* path = std::get_if<Path>(&conduction.top)) stop_at_turns(*path);
  const double age = thermal_age(slab, conduction);
  warnings_ = range_warnings(slab, conduction, age);
  const std::vector<double> nodes =
      thermal_nodes(conduction.diffusivity, std::min(age, depth_step / slab.speed),
                    top().at_depth(farthest_depth()).distance / slab.speed, below_top.back());
  for (const double node : nodes) {
    while (shares_.size() < below_top.size() && below_top[shares_.size()] < node) {
      shares_.push_back((below_top[shares_.size()] - nodes_.back()) / (node - nodes_.back()));
    }
    nodes_.push_back(node);
    cells_above_.push_back(shares_.size());
    if (shares_.size() == below_top.size()) break;
  }

  HeatProblem heat{.nodes = nodes, .diffusivity = conduction.diffusivity, .kept = nodes_.size()};
  for (const double node : nodes)
    heat.start.push_back(half_space_temperature(conduction, age, node));
  heat.start.front() = top_temperature(slab, conduction, slab.trench_depth, 0);
  for (const double depth : step_depths(slab, conduction, farthest_depth())) {
    const double distance = top().at_depth(depth).distance;
    if (!distances_.empty()) {
      if (distance <= distances_.back()) continue;
      const double time = distance / slab.speed;
      heat.steps.push_back({(distance - distances_.back()) / slab.speed,
                            top_temperature(slab, conduction, depth, time),
                            half_space_temperature(conduction, age + time, nodes.back())});
    }
    distances_.push_back(distance);
  }
  profiles_ = conduct(std::move(heat));
}

void ConductionConditions::fill_temperature(const SlabTop::Point& at, std::size_t first,
                                            std::span<double> cells) const {
  const auto next = std::upper_bound(distances_.begin() + 1, distances_.end() - 1, at.distance);
  const std::size_t step = next - distances_.begin() - 1;
  const double late = (at.distance - distances_[step]) / (distances_[step + 1] - distances_[step]);
  const double* before = &(*profiles_)[step * nodes_.size()];
  const double* after = before + nodes_.size();
  const auto at_node = [&](std::size_t node) {
    return before[node] + late * (after[node] - before[node]) +
           adiabat_ * at.level_depth(nodes_[node]);
  };
  std::size_t node = std::ranges::upper_bound(cells_above_, first) - cells_above_.begin();
  double upper = at_node(node - 1);
  for (std::size_t cell = first, end = first + cells.size(); cell < end; ++node) {
    const double lower = at_node(node);
    for (; cell < std::min(cells_above_[node], end); ++cell) {
      cells[cell - first] = upper + shares_[cell] * (lower - upper);
    }
    upper = lower;
  }
}

}  // namespace slabflux::detail
