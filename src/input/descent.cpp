#include "input/descent.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "input/temperature.hpp"
#include "input/zones.hpp"

namespace slabflux::detail {
namespace {

constexpr Range dips{"dip", Dimension::angle, 0, std::numbers::pi / 2, true};
constexpr Range trench_depths{"trench_depth", Dimension::length, 0, 12e3};
constexpr DepthRange default_run{15e3, 180e3};
constexpr double rounding = 1e-3;         // m, by which a run may pass the end of a path
constexpr double longest_descent = 1e13;  // yr

std::string km(double depth) { return rounded(depth, Dimension::length); }

/// All but the start and the end of the run.
Slab read_motion(const Node& node, const Fields& fields) {
  Slab slab;
  if (const auto trench = fields.find("trench_depth")) {
    slab.trench_depth = trench_depths.read(*trench);
  }
  if (const auto zone = fields.find("zone")) {
    const Zone& chosen = slab.zone.emplace(read_zone(*zone));
    slab.speed = chosen.speed;
    slab.age = chosen.age;
    if (chosen.shape.front().depth <= slab.trench_depth) {
      zone->fail(
          fmt::format("the zone's first depth must be below the trench, at {}; leave out "
                      "the trench itself, or change slab.trench_depth",
                      km(slab.trench_depth)));
    }
  }
  for (const auto* key : {"speed", "dip"}) {
    if (!slab.zone && !fields.find(key)) {
      node.fail(fmt::format("the key '{}' is missing; add it, or name a `zone`", key));
    }
  }
  if (const auto speed = fields.find("speed")) slab.speed = slab_speeds.read(*speed);
  if (const auto dip = fields.find("dip")) slab.dip = dips.read(*dip);
  if (const auto age = fields.find("age")) slab.age = plate_ages.read(*age);
  return slab;
}

/// Sets the start and the end of the run, within the reach of every path.
void read_run(const Fields& fields, const std::vector<PathReach>& reaches, Slab& slab) {
  const auto start = fields.find("start_depth");
  const auto end = fields.find("end_depth");
  slab.start_depth = start ? depths.read(*start) : default_run.from;
  slab.end_depth = end ? depths.read(*end) : default_run.to;
  if (slab.end_depth <= slab.start_depth) {
    (end ? *end : *start)
        .fail(fmt::format("end_depth ({}) must be deeper than start_depth ({})", km(slab.end_depth),
                          km(slab.start_depth)));
  }
  for (const PathReach& reach : reaches) {
    const DepthRange covered = reach.depths;
    const auto fail = [&](const Node& at) {
      at.fail(fmt::format(
          "the {} does not cover the run from {} to {}: it reaches only while the slab top is from "
          "{} to {} deep; change start_depth or end_depth, or extend the path",
          reach.name, km(slab.start_depth), km(slab.end_depth), km(covered.from), km(covered.to)));
    };
    if (start && slab.start_depth < covered.from - rounding) fail(*start);
    if (end && slab.end_depth > covered.to + rounding) fail(*end);
    if (std::max(covered.from, slab.start_depth) >= std::min(covered.to, slab.end_depth)) {
      fail(reach.node);
    }
    if (!start) slab.start_depth = std::max(slab.start_depth, covered.from);
    if (!end) slab.end_depth = std::min(slab.end_depth, covered.to);
  }
}

}  // namespace

Descent read_descent(const Node& slab, const Node& temperature, LinkedFiles& files) {
  const Fields fields =
      slab.fields({"zone", "speed", "dip", "age", "start_depth", "end_depth", "trench_depth"});
  Slab motion = read_motion(slab, fields);
  TemperatureSection heat = read_temperature(temperature, motion, files);
  read_run(fields, heat.reaches, motion);

  const bool conducts = std::holds_alternative<Conduction>(heat.model);
  if (conducts && !motion.age) {
    slab.fail(
        "conduction needs the `age` of the plate; add it, name a `zone`, or give "
        "`temperature.paths`");
  }
  if ((conducts || !motion.dip) && motion.start_depth < motion.trench_depth) {
    fields.require("start_depth")
        .fail(fmt::format("the slab starts at the trench, {} deep; start there or deeper, or "
                          "change slab.trench_depth",
                          km(motion.trench_depth)));
  }
  if (SlabTop(motion).at_depth(motion.end_depth).distance / motion.speed > longest_descent) {
    slab.fail(fmt::format("this slab takes over {:g} yr to reach {}; check its speed and its dip",
                          longest_descent, km(motion.end_depth)));
  }
  return {std::move(motion), std::move(heat.model)};
}

}  // namespace slabflux::detail
