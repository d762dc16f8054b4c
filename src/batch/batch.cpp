#include "batch/batch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "batch/dispatch.hpp"
#include "batch/folder.hpp"
#include "batch/one_run.hpp"
#include "batch/tables.hpp"
#include "batch/team.hpp"
#include "output/result_file.hpp"
#include "slabflux/error.hpp"
#include "text/records.hpp"
#include "text/words.hpp"

namespace slabflux::detail {
namespace {

/// What is known of a batch once all its cases have been built.
struct Survey {
  std::uint64_t cases_hash = 0;  // a sum, so that it does not matter which rank saw which case
  std::size_t depths = 0;
};

void check_case(const Plan& plan, std::size_t id, bool snapshots, Survey& survey) {
  const Case spec = plan.build(id);
  try {
    if (snapshots) checked_result_size(spec);
  } catch (const InputError& error) {
    plan.refuse(id, error.what());
  }
  survey.cases_hash += case_hash(plan, id, spec);
  survey.depths = std::max(survey.depths, plan.depths(spec));
}

/// The ranks share the cases, and meet now and then, so that an error soon stops them all.
Survey check_cases(const Plan& plan, bool snapshots, const PetscSession& session,
                   const BatchObserver& observer) {
  const std::size_t block = std::size_t{500} * session.size();
  Survey survey;
  for (std::size_t start = 0; start < plan.runs(); start += block) {
    if (session.rank() == 0) observer.on_progress(BatchStage::checking, start, plan.runs());
    const std::size_t end = std::min(start + block, plan.runs());
    std::size_t id = start + session.rank();
    together(
        [&] {
          for (; id < end; id += session.size()) check_case(plan, id, snapshots, survey);
        },
        id);
  }
  return {sum_over_ranks(survey.cases_hash), max_over_ranks(survey.depths)};
}

std::vector<bool> missing_runs(const BatchRequest& request, std::size_t runs, Journal& journal) {
  std::vector<bool> missing(runs);
  for (std::size_t id = 0; id < runs; ++id) {
    missing[id] =
        !journal.has(id) ||
        (request.snapshots && !std::filesystem::exists(snapshot_file(request.folder, id)) &&
         !journal.read(id).failed());
  }
  return missing;
}

void count_warnings(const RunRecord& run, std::map<std::string, LikeWarnings>& kinds) {
  std::set<std::string> seen;
  for (const std::string_view warning : split(run.warnings, " | ")) {
    const auto [kind, is_new] = seen.insert(gist(warning));
    if (!is_new) continue;
    ++kinds.try_emplace(*kind, LikeWarnings{0, run.id, std::string(warning)}).first->second.count;
  }
}

BatchReport write_tables(const std::filesystem::path& folder, const Plan& plan,
                         const Survey& survey, Journal& journal) {
  BatchReport report{.runs = plan.runs()};
  std::uint64_t cases_hash = 0;
  std::map<std::string, LikeWarnings> kinds;
  for (std::size_t id = 0; id < report.runs; ++id) {
    const RunRecord run = journal.read(id);
    cases_hash += run.case_hash;
    report.warned += run.warnings.empty() ? 0 : 1;
    report.outdated += run.rocks.empty() ? 1 : 0;
    count_warnings(run, kinds);
    if (run.failed() && report.failed++ == 0) {
      report.first_failed = id;
      report.first_error = run.error;
    }
  }
  for (const auto& [kind, like] : kinds) report.warnings.push_back(like);
  std::ranges::stable_sort(report.warnings, std::greater(), &LikeWarnings::count);
  // A rank reads a linked file when it first needs it, which may be long after the check.
  if (cases_hash != survey.cases_hash) {
    throw std::runtime_error(fmt::format(
        "an input file changed while the batch ran, or differs between nodes, so the runs do not "
        "belong together; remove {} and start again",
        folder.string()));
  }

  const RecordSource records = [&](std::size_t id) { return journal.read(id); };
  report.tables.push_back(folder / summary_name);
  if (const auto zone_index = plan.zone_index()) {
    report.tables.push_back(folder / totals_name);
    write_totals(folder / totals_name, plan, *zone_index, survey.depths, records);
    if (report.failed == 0 && report.runs == plan.varied[*zone_index].choices.size()) {
      const RunRecord total = sum_zones(plan, *zone_index, 0, records);
      report.total = {total.h2o, total.co2};
    }
  }
  write_summary(folder / summary_name, plan, survey.depths, records);  // last: it marks the end
  return report;
}

}  // namespace

BatchReport run_batch(const BatchRequest& request, const PetscSession& session,
                      const BatchObserver& observer) {
  std::unique_ptr<const Plan> plan;
  together(
      [&] { plan = std::make_unique<const Plan>(read_plan(request.file, request.overrides)); });
  const Survey survey = check_cases(*plan, request.snapshots, session, observer);

  const bool leads = session.rank() == 0;
  std::unique_ptr<Journal> journal;  // only rank 0 has one
  std::vector<bool> missing;
  together([&] {
    if (!leads) return;
    journal = claim_folder(request, *plan, survey.cases_hash, session.options(), observer);
    missing = missing_runs(request, plan->runs(), *journal);
  });

  const Work work = [&](std::size_t id, const std::function<void()>& between_steps) {
    std::optional<SnapshotFile> snapshots;
    if (request.snapshots) snapshots = {snapshot_file(request.folder, id), session.options()};
    return encode_record(run_one(*plan, id, snapshots, between_steps));
  };
  if (!leads) {
    together([&] { follow_runs(work); });
    return {};
  }

  const std::size_t kept = std::count(missing.begin(), missing.end(), false);
  std::size_t done = kept;
  observer.on_progress(BatchStage::running, done, plan->runs());
  together([&] {
    lead_runs(missing, work, [&](const std::string& encoded) {
      journal->append(encoded);
      observer.on_progress(BatchStage::running, ++done, plan->runs());
    });
  });
  BatchReport report = write_tables(request.folder, *plan, survey, *journal);
  report.kept = kept;
  return report;
}

}  // namespace slabflux::detail
