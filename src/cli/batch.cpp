#include "batch/batch.hpp"

#include <fmt/format.h>

#include <span>
#include <stdexcept>

#include "cli/batch_progress.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/load_case.hpp"
#include "column/petsc/launch.hpp"
#include "output/fields.hpp"
#include "output/hdf5.hpp"
#include "output/tables.hpp"
#include "text/words.hpp"

namespace slabflux::detail {
namespace {

std::string total_table(const Budgets& total) {
  std::vector<TextRow> rows{{"Mt/yr"}};
  for (const BudgetTerm& term : budget_terms) rows[0].emplace_back(term.as_rate);
  for (const Species& species : both_species) {
    TextRow& row = rows.emplace_back(TextRow{species.formula});
    for (const BudgetTerm& term : budget_terms) {
      row.push_back(fmt::format("{:.4g}", total.*species.budget.*term.amount));
    }
  }
  TextRow& carbon = rows.emplace_back(TextRow{"as C"});
  for (const BudgetTerm& term : budget_terms) {
    carbon.push_back(fmt::format("{:.4g}", carbon_in_co2 * total.co2.*term.amount));
  }
  return aligned_table(rows, 1);
}

void print_batch_report(const BatchReport& report) {
  constexpr std::size_t most_kinds = 12;
  const std::size_t shown = std::min(report.warnings.size(), most_kinds);
  for (const LikeWarnings& like : std::span(report.warnings).first(shown)) {
    print_warning(fmt::format("in {} of {} runs, as in run {}: {}", like.count, report.runs,
                              like.first_run, like.first));
  }
  if (report.warned > 0) {
    print_warning(fmt::format("{} of {} runs gave warnings; see the column `warnings`",
                              report.warned, report.runs));
  }
  if (report.outdated > 0) {
    print_warning(fmt::format(
        "{} runs were kept from an earlier slabflux, and lack the newer columns; to redo them, "
        "name another folder",
        report.outdated));
  }
  std::string text = fmt::format("{} ok, {} failed", report.runs - report.failed, report.failed);
  if (report.kept > 0) text += fmt::format(" ({} kept from before)", report.kept);
  if (report.total) text += "\n\n" + total_table(*report.total);
  for (const auto& file : report.tables) text += "\nWrote " + printable(file.string());
  print_result(text + '\n');
  if (report.failed > 0) {
    throw std::runtime_error(
        fmt::format("{} of {} runs failed; see the column `error`. The first is run {}: {}",
                    report.failed, report.runs, report.first_failed, report.first_error));
  }
}

}  // namespace

void batch_command(const BatchOptions& options) {
  if (unjoined_tasks() > 1) {
    throw InputError(fmt::format(
        "srun started {} tasks with no MPI service, so each would run the whole batch alone; use "
        "mpirun, or srun --mpi=pmix",
        unjoined_tasks()));
  }
  start_hdf5();
  const PetscSession session;
  BatchReport report;
  try {
    BatchProgress progress;
    report =
        run_batch({options.file, options.folder, parse_overrides(options.overrides),
                   options.snapshots, options.force},
                  session,
                  {.on_progress = [&](BatchStage stage, std::size_t done,
                                      std::size_t total) { progress.update(stage, done, total); },
                   .on_warning = print_warning});
  } catch (const std::exception&) {
    // Rank 0 has the same error. If another rank failed first, mpirun could end it unheard.
    if (session.rank() == 0) throw;
  }
  if (session.rank() != 0) return;
  if (report.kept < report.runs) warn_of_unused_options(session);
  print_batch_report(report);
}

}  // namespace slabflux::detail
