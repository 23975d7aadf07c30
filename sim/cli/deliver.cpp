#include "sim/cli/deliver.hpp"

#include <algorithm>
#include <iostream>

#include "sim/output/csv.hpp"
#include "sim/output/files/disk.hpp"
#include "sim/output/files/result_file.hpp"
#include "sim/output/json.hpp"
#include "sim/output/report/report.hpp"
#include "sim/output/text/metrics.hpp"
#include "sim/output/text/sweep.hpp"
#include "sim/output/text/terminal.hpp"
#include "sim/output/text/text_table.hpp"

namespace evram::cli {

std::vector<study::Outcome> conclude(const study::TallyStore& ledger, study::Solutions& solutions,
                                     const study::Threads& threads) {
  std::vector<study::Outcome> outcomes(ledger.point_count());
  threads.for_each(ledger.point_count(), [&](int point) {
    outcomes[point] = study::conclude(ledger, point, solutions.take(point), threads);
  });
  study::cross_check(outcomes);
  return outcomes;
}

void print(const Options& options, const model::Experiment& experiment, std::span<const study::Outcome> outcomes,
           bool complete, std::span<const study::Attainment> attained) {
  const std::vector<model::Metric> metrics = shown_metrics(options, experiment, !outcomes.front().simulated);
  if (options.json) {
    output::write_json(std::cout, experiment, outcomes, complete, attained);
  } else if (experiment.is_sweep()) {
    std::cout << output::sweep_text(experiment, outcomes, metrics);
  } else {
    std::cout << output::to_text(outcomes.front(), options.all);
  }
  if (!options.json && !attained.empty()) std::cout << '\n';
  for (const study::Attainment& each : attained)
    if (!options.json || !each.met())
      (options.json ? std::cerr : std::cout) << output::wrap(output::attainment_text(each));
  std::cout.flush();
}

void save(const Options& options, const Destination& destination, const model::Experiment& experiment,
          std::span<const study::Outcome> outcomes, const study::TallyStore* ledger) {
  if (!destination.result.empty()) {
    output::save_result(destination.result, experiment, outcomes, ledger);
    if (!destination.table.empty()) output::save_text(destination.table, output::to_csv(experiment, outcomes));
    std::cerr << "Wrote " << destination.result.string() << (destination.table.empty() ? "" : " and ")
              << destination.table.string() << '\n';
  }
  if (destination.report.empty()) return;
  output::BatchValues batches;
  if (ledger)
    batches = [&](const study::Result& result) { return study::Estimator(*ledger, 0).values(*result.measure, 0); };
  save_report(destination.report,
              output::report(experiment, outcomes, batches, shown_metrics(options, experiment, !ledger)));
}

void save_report(const std::filesystem::path& path, const output::Page& page) {
  if (path.empty()) return;
  output::save_text(path, output::to_html(page));
  std::cerr << "Wrote " << path.string() << '\n';
}

int exit_status(const Options& options, std::span<const study::Outcome> outcomes) {
  const auto disagrees = [](const study::Outcome& outcome) { return outcome.verdict.disagreeing > 0; };
  return options.strict && std::ranges::any_of(outcomes, disagrees) ? disagreement : done;
}

}  // namespace evram::cli
