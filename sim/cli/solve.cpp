// `solve` and `sweep --solve`.
#include <algorithm>
#include <iostream>

#include "sim/cli/commands.hpp"
#include "sim/cli/deliver.hpp"

namespace evram::cli {
namespace {

bool has_value(const study::Outcome& outcome) {
  return std::ranges::any_of(outcome.results, [](const study::Result& result) { return !result.exact.points.empty(); });
}

}  // namespace

int solve(const Options& options) {
  const input::ExperimentReading reading = read_experiment(options);
  const model::Experiment& experiment = reading.experiment;
  check_measures(options, experiment);
  check_report(options.report, reading.files);
  const Destination destination = experiment.is_sweep() ? choose_destination(options, true, std::nullopt, reading.files)
                                                        : Destination{.report = options.report};

  const study::Ranks ranks;
  const study::Threads threads(options.threads > 0 ? options.threads : ranks.cores());
  study::Solutions solutions(experiment, {.budget = exact::large_budget(),
                                          .long_run = true,
                                          .analysis = !experiment.is_sweep(),
                                          .cut_set_order = options.cut_set_order,
                                          .parallel = threads.lend()});
  const auto tasks = solutions.tasks(ranks.share());
  threads.in_order(static_cast<int>(tasks.size()), [&](int i) { tasks[i](); });
  solutions.gather(ranks);
  if (!ranks.leads()) return done;

  std::vector<study::Outcome> outcomes;
  for (int point = 0; point < std::ssize(experiment.points); ++point)
    if (auto solution = solutions.take(point))
      outcomes.push_back(study::conclude(experiment.points[point].scenario, std::move(*solution)));
  print(options, experiment, outcomes);
  save(destination, experiment, outcomes, nullptr);
  if (std::ranges::any_of(outcomes, has_value)) return done;
  std::cerr << "evram: nothing here has an exact value; simulate it with `evram run`\n";
  return unfinished;
}

}  // namespace evram::cli
