#include "batch/one_run.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "batch/hash.hpp"
#include "column/simulate.hpp"
#include "output/result_file.hpp"
#include "slabflux/error.hpp"

namespace slabflux::detail {
namespace {

/// Interpolates what has been released from the snapshots to multiples of a depth.
class DepthProfile {
 public:
  DepthProfile(double step, std::size_t count) : step_(step), count_(count) {}

  void add(const Snapshot& snapshot) {
    if (!snapshot.slab_depth) return;
    const double depth = *snapshot.slab_depth;
    const bool first = snapshot.index == 0;
    if (!first) widest_gap_ = std::max(widest_gap_, depth - depth_);
    while (values_.size() < count_ && next_depth() <= depth) {
      const double share = first ? 0 : (next_depth() - depth_) / (depth - depth_);
      values_.push_back({std::lerp(released_.h2o, snapshot.released.h2o, share),
                         std::lerp(released_.co2, snapshot.released.co2, share)});
    }
    depth_ = depth;
    released_ = snapshot.released;
  }

  /// Rounding can leave the last snapshot just short of the last depth.
  std::vector<Volatiles> finish() {
    values_.resize(count_, released_);
    return values_;
  }

  [[nodiscard]] std::optional<std::string> warning() const {
    if (count_ == 0 || widest_gap_ <= 1.001 * step_) return std::nullopt;
    return fmt::format(
        "release by depth is interpolated between snapshots up to {:.3g} km apart; raise "
        "output.snapshots",
        widest_gap_ / 1e3);
  }

 private:
  [[nodiscard]] double next_depth() const {
    return step_ * static_cast<double>(values_.size() + 1);
  }

  double step_;
  std::size_t count_;
  std::vector<Volatiles> values_;
  double depth_ = 0;  // of the latest snapshot
  Volatiles released_;
  double widest_gap_ = 0;
};

}  // namespace

std::uint64_t case_hash(const Plan& plan, std::size_t id, const Case& spec) {
  std::uint64_t hash = hash_text(resolved_yaml(spec, TableData::left_out), id);
  for (const std::string& label : plan.labels(id)) hash = hash_text(label, hash);
  return hash;
}

RunRecord run_one(const Plan& plan, std::size_t id, const std::optional<SnapshotFile>& snapshots,
                  const std::function<void()>& between_steps) {
  const Case spec = plan.build(id);
  RunRecord record{{}, id, case_hash(plan, id, spec)};
  DepthProfile profile(plan.depth_step, plan.depths(spec));
  std::optional<ResultWriter> writer;
  if (snapshots) writer.emplace(snapshots->file, spec, snapshots->petsc_options);

  bool writing = false;
  const auto on_snapshot = [&](const Snapshot& snapshot) {
    profile.add(snapshot);
    writing = true;
    if (writer) writer->add(snapshot);
    writing = false;
  };
  Summary summary;
  try {
    summary = simulate(spec, {.on_snapshot = on_snapshot,
                              .on_step = [&](double /*share_done*/) { between_steps(); }});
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
    record.speed = descent->slab.speed;
    if (descent->slab.zone) record.trench_length = descent->slab.zone->trench_length;
  }
  record.by_depth = profile.finish();
  if (const auto warning = profile.warning()) summary.warnings.push_back(*warning);
  record.warnings = fmt::format("{}", fmt::join(summary.warnings, " | "));
  return record;
}

}  // namespace slabflux::detail
