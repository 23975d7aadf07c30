// `solve` and `sweep --solve`.
#include <algorithm>
#include <iostream>

#include "sim/cli/commands/commands.hpp"
#include "sim/cli/deliver.hpp"
#include "sim/output/text/selection.hpp"

namespace evram::cli {
namespace {

/// What the structure fixes does not count, unless there is nothing else to ask.
bool has_value(const study::Outcome& outcome) {
  const auto is_known = [](const study::Result& result) { return !result.exact.points.empty(); };
  const auto is_worked_out = [&](const study::Result& result) {
    return is_known(result) && result.exact.note != exact::by_structure;
  };
  const auto is_headline_known = [&](const study::Result& result) {
    return result.name != output::headline(result.kind) || is_known(result);
  };
  return std::ranges::any_of(outcome.results, is_worked_out) || std::ranges::all_of(outcome.results, is_headline_known);
}

}  // namespace

int solve(const Options& options) {
  const input::ExperimentReading reading = read_experiment(options);
  const model::Experiment& experiment = reading.experiment;
  shown_metrics(options, experiment, true);
  check_report(options.report, reading.files);
  const Destination destination = experiment.is_sweep() ? choose_destination(options, true, std::nullopt, reading.files)
                                                        : Destination{.report = options.report};

  const study::Ranks ranks;
  const study::Threads threads(ranks.threads(options.threads));
  study::Solutions solutions(experiment, {.budget = exact::large_budget(),
                                          .long_run = true,
                                          .analysis = !experiment.is_sweep(),
                                          .cut_set_order = options.cut_set_order,
                                          .parallel = threads.lend()});
  solutions.solve(threads, ranks.share());
  solutions.gather(ranks);
  if (!ranks.leads()) return done;

  std::vector<study::Outcome> outcomes;
  for (int point = 0; point < std::ssize(experiment.points); ++point)
    if (auto solution = solutions.take(point))
      outcomes.push_back(study::conclude(experiment.points[point].scenario, std::move(*solution)));
  print(options, experiment, outcomes);
  save(options, destination, experiment, outcomes, nullptr);
  if (std::ranges::any_of(outcomes, has_value)) return done;
  std::cerr << "evram: nothing here has an exact value; simulate it with `evram run`\n";
  return unfinished;
}

}  // namespace evram::cli
