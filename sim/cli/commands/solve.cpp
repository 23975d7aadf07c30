// `solve` and `sweep --solve`.
#include "sim/api/solve.hpp"

#include <iostream>
#include <utility>

#include "sim/api/measures.hpp"
#include "sim/api/reading.hpp"
#include "sim/cli/commands/commands.hpp"
#include "sim/cli/deliver.hpp"

namespace evram::cli {

int solve(const Arguments& arguments) {
  api::Context context(options_of(arguments));
  input::ExperimentReading reading =
      api::read_experiment(scenario_of(arguments, arguments.file), arguments.variations, context);
  api::shown_metrics(arguments.measures, reading.experiment, true);  // refuses a wrong --measure before the work
  check_report(arguments.report, reading.files);
  Destination destination{.report = arguments.report};
  if (reading.experiment.is_sweep()) destination = choose_destination(arguments, true, std::nullopt, reading.files);

  const study::Ranks ranks;
  const std::optional<Result> result = api::solve(std::move(reading), context, ranks);
  if (!result) return done;  // only the leader has it
  print(arguments, *result);
  save(arguments, destination, *result);
  if (result->has_exact_values()) return done;
  std::cerr << "evram: nothing here has an exact value; simulate it with `evram run`\n";
  return unfinished;
}

}  // namespace evram::cli
