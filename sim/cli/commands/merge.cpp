// `merge`.
#include "sim/api/merge.hpp"

#include <iostream>
#include <utility>

#include "sim/api/measures.hpp"
#include "sim/cli/commands/commands.hpp"
#include "sim/cli/deliver.hpp"

namespace evram::cli {

int merge(const Arguments& arguments) {
  api::Shards shards = api::check_shards(arguments.shards);
  if (shards.has_mixed_revisions)
    std::cerr << "note: these shards are from different revisions of the engine. The estimates are sound, but their "
                 "bits differ from a single run's.\n";
  api::shown_metrics(arguments.measures, shards.experiment, false);  // refuses a wrong --measure before the work
  const api::InputFiles inputs(arguments.shards.begin(), arguments.shards.end());
  const Destination destination = choose_destination(arguments, shards.experiment.is_sweep(), std::nullopt, inputs);

  const Result result = api::merge(std::move(shards), options_of(arguments));
  print(arguments, result);
  save(arguments, destination, result);
  return exit_status(arguments, result);
}

}  // namespace evram::cli
