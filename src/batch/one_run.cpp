#include "batch/one_run.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "batch/hash.hpp"
#include "column/simulate.hpp"
#include "output/result_file.hpp"
#include "output/summary.hpp"
#include "slabflux/error.hpp"

namespace slabflux::detail {

std::uint64_t case_hash(const Plan& plan, std::size_t id, const Case& spec) {
  std::uint64_t hash = hash_text(resolved_yaml(spec, TableData::left_out), id);
  for (const std::string& label : plan.labels(id)) hash = hash_text(label, hash);
  return hash;
}

RunRecord run_one(const Plan& plan, std::size_t id, const std::optional<SnapshotFile>& snapshots,
                  const std::function<void()>& between_steps) {
  Case spec = plan.build(id);
  RunRecord record{{}, id, case_hash(plan, id, spec)};
  spec.name = plan.base.name_of(spec);
  record.rocks = rocks_used(spec);
  if (const Zone* zone = zone_of(spec.setting)) record.zone = zone->name;
  std::optional<ResultWriter> writer;
  if (snapshots) writer.emplace(snapshots->file, spec, snapshots->petsc_options);

  bool writing = false;
  Observer observer{.on_step = [&](double /*share_done*/) { between_steps(); },
                    .origins = writer.has_value()};
  for (std::size_t i = 1; i <= plan.depths(spec); ++i) {
    observer.depths.push_back(plan.depth_step * static_cast<double>(i));
  }
  if (writer) {
    observer.on_snapshot = [&](const Snapshot& snapshot) {
      writing = true;
      writer->add(snapshot);
      writing = false;
    };
  }
  Summary summary;
  try {
    summary = simulate(spec, observer);
  } catch (const InputError&) {
    throw;  // PETSc options, which would fail every run
  } catch (const std::runtime_error& error) {
    if (writing) throw;
    record.error = error.what();
    return record;
  }
  if (writer) writer->finish(summary);

  record.h2o = summary.h2o;
  record.co2 = summary.co2;
  if (const auto* descent = std::get_if<Descent>(&spec.setting)) {
    record.arc_depth = descent->slab.arc_depth.value_or(0);
    record.speed = descent->slab.speed;
    if (descent->slab.zone) record.trench_length = descent->slab.zone->trench_length;
  }
  record.by_depth = summary.by_depth;
  if (summary.beneath) record.beneath_arc = summary.beneath->arc;
  record.warnings = fmt::format("{}", fmt::join(summary.warnings, " | "));
  return record;
}

}  // namespace slabflux::detail
