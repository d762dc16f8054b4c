#include "batch/tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "output/fields.hpp"
#include "output/staged_text.hpp"
#include "output/tables.hpp"

namespace slabflux::detail {
namespace {

/// Takes each cell with its column's name, so that the header cannot drift from the rows.
class CsvTable {
 public:
  explicit CsvTable(const std::filesystem::path& file) : file_(file) {}

  void text(std::string_view column, std::string_view value) {
    // A negative number is no formula, and must stay a number.
    const bool is_number =
        parse_number(value) && value.find_first_not_of("0123456789+-.eE") == std::string_view::npos;
    add(column, is_number ? std::string(value) : csv_text(value));
  }

  void number(std::string_view column, double value, bool known) {
    add(column, known ? fmt::format("{}", value) : "");
  }

  void end_row() {
    if (!started_) file_.write(fmt::format("{}\n", fmt::join(header_, ",")));
    started_ = true;
    file_.write(fmt::format("{}\n", fmt::join(row_, ",")));
    row_.clear();
  }

  void commit() { file_.commit(); }

 private:
  void add(std::string_view column, std::string cell) {
    if (!started_) header_.push_back(csv_text(column));
    row_.push_back(std::move(cell));
  }

  StagedText file_;
  TextRow header_;
  TextRow row_;
  bool started_ = false;
};

void add_depths(CsvTable& table, const RunRecord& record, double step, std::size_t depths,
                std::string_view suffix) {
  for (const Species& species : both_species) {
    for (std::size_t i = 0; i < depths; ++i) {
      const bool known = !record.failed() && i < record.by_depth.size();
      table.number(fmt::format("{}_released_by_{:g}km{}", species.name,
                               step * static_cast<double>(i + 1) / 1e3, suffix),
                   known ? record.by_depth[i].*species.amount : 0, known);
    }
  }
}

/// Adds a zone's run to a total in Mt/yr, which keeps only the depths that all its zones reach.
void add_zone(RunRecord& total, const RunRecord& run) {
  if (run.failed()) total.error = run.error;
  const double weight = megatonnes(run.speed, run.trench_length);
  total.trench_length += run.trench_length;
  total.by_depth.resize(std::min(total.by_depth.size(), run.by_depth.size()));
  for (const Species& species : both_species) {
    for (const BudgetTerm& term : budget_terms) {
      total.*species.budget.*term.amount += weight * (run.*species.budget.*term.amount);
    }
    for (std::size_t i = 0; i < total.by_depth.size(); ++i) {
      total.by_depth[i].*species.amount += weight * (run.by_depth[i].*species.amount);
    }
  }
}

}  // namespace

void write_summary(const std::filesystem::path& file, const Plan& plan, std::size_t depths,
                   const RecordSource& records) {
  CsvTable table(file);
  const std::vector<std::string> keys = plan.keys();
  for (std::size_t id = 0; id < plan.runs(); ++id) {
    const RunRecord run = records(id);
    const bool ok = !run.failed();
    table.text("id", std::to_string(id));
    table.text("status", ok ? "ok" : "failed");
    const std::vector<std::string> labels = plan.labels(id);
    for (std::size_t i = 0; i < keys.size(); ++i) table.text(keys[i], labels[i]);
    table.number("h2o_released_fraction", run.h2o.released_fraction(), ok);
    table.number("co2_released_fraction", run.co2.released_fraction(), ok);
    for (const Species& species : both_species) {
      const Budget& budget = run.*species.budget;
      for (const BudgetTerm& term : budget_terms) {
        table.number(fmt::format("{}_{}", species.name, term.variable.name), budget.*term.amount,
                     ok);
      }
      table.number(fmt::format("{}_balance_error", species.name), budget.balance_error(), ok);
    }
    // Rounded, so that 71 mm/yr does not come back from m/yr with a tail of digits.
    table.text("speed_mm_per_yr", run.speed > 0 ? fmt::format("{:.12g}", run.speed * 1e3) : "");
    table.number("trench_length_km", run.trench_length / 1e3, run.trench_length > 0);
    for (const Species& species : both_species) {
      table.number(fmt::format("{}_released_beneath_arc", species.name),
                   run.beneath_arc.value_or(Volatiles{}).*species.amount,
                   run.beneath_arc.has_value());
    }
    table.number("arc_depth_km", run.arc_depth / 1e3, run.arc_depth > 0);
    add_depths(table, run, plan.depth_step, depths, "");
    table.text("zone", run.zone);
    table.text("rocks", run.rocks);
    table.text("warnings", run.warnings);
    table.text("error", run.error);
    table.end_row();
  }
  table.commit();
}

RunRecord sum_zones(const Plan& plan, std::size_t zone_index, std::size_t first,
                    const RecordSource& records) {
  RunRecord total;
  total.by_depth.resize(records(first).by_depth.size());
  for (std::size_t zone = 0; zone < plan.varied[zone_index].choices.size(); ++zone) {
    add_zone(total, records(first + zone * plan.stride(zone_index)));
  }
  return total;
}

void write_totals(const std::filesystem::path& file, const Plan& plan, std::size_t zone_index,
                  std::size_t depths, const RecordSource& records) {
  CsvTable table(file);
  const std::vector<std::string> keys = plan.keys();
  const std::size_t zone_count = plan.varied[zone_index].choices.size();
  const std::size_t stride = plan.stride(zone_index);
  for (std::size_t first = 0; first < plan.runs(); ++first) {
    if (first / stride % zone_count != 0) continue;  // not a run of the first zone
    const RunRecord total = sum_zones(plan, zone_index, first, records);
    const bool ok = !total.failed();
    table.text("status", ok ? "ok" : "failed");
    const std::vector<std::string> labels = plan.labels(first);
    for (std::size_t i = 0; i < keys.size(); ++i) {
      if (i != zone_index) table.text(keys[i], labels[i]);
    }
    table.number("zones", static_cast<double>(zone_count), ok);
    table.number("trench_length_km", total.trench_length / 1e3, ok);
    for (const Species& species : both_species) {
      const Budget& budget = total.*species.budget;
      for (const BudgetTerm& term : budget_terms) {
        table.number(fmt::format("{}_{}_Mt_per_yr", species.name, term.as_rate),
                     budget.*term.amount, ok);
      }
    }
    for (const BudgetTerm& term : budget_terms) {
      table.number(fmt::format("carbon_{}_Mt_per_yr", term.as_rate),
                   carbon_in_co2 * total.co2.*term.amount, ok);
    }
    add_depths(table, total, plan.depth_step, depths, "_Mt_per_yr");
    table.end_row();
  }
  table.commit();
}

}  // namespace slabflux::detail
