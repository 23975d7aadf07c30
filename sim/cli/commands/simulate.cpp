// `run` and `sweep`. The checkpoint is kept until the result is safely saved.
#include <fmt/core.h>

#include <iostream>
#include <utility>

#include "sim/api/measures.hpp"
#include "sim/api/simulation.hpp"
#include "sim/cli/commands/commands.hpp"
#include "sim/cli/deliver.hpp"
#include "sim/cli/interrupt.hpp"

namespace evram::cli {
namespace {

std::filesystem::path checkpoint_path(const Destination& destination, study::Share rank) {
  if (destination.result.empty()) return {};
  const std::string suffix = rank.count > 1 ? fmt::format(".rank-{}-of-{}", rank.index + 1, rank.count) : "";
  return destination.result.string() + suffix + ".checkpoint";
}

/// Prints and saves what the leader has gathered, and gives the exit status.
int deliver_simulation(const Arguments& arguments, const Destination& destination, api::Simulation& simulation) {
  if (!simulation.is_finished()) {
    std::cerr << "Stopped. These estimates are from the replications that were finished.\n";
    print(arguments, simulation.take_result());
    return unfinished;
  }
  const bool is_shard = !arguments.shard.empty();
  std::optional<Result> result;
  if (!is_shard || arguments.json) {
    result = simulation.take_result();
    print(arguments, *result);
  }
  try {
    if (is_shard) {
      simulation.save_shard(destination.result);
      std::cerr << "Wrote " << simulation.part_name() << " to " << destination.result.string()
                << "; `evram merge` joins the shards.\n";
    } else {
      save(arguments, destination, *result);
    }
  } catch (const std::runtime_error& error) {
    std::cerr << "evram: " << error.what() << '\n';
    return unfinished;
  }
  return result ? exit_status(arguments, *result) : done;
}

}  // namespace

int simulate(const Arguments& arguments) {
  // Whatever can be refused comes before MPI starts.
  const std::optional<study::Share> shard = parse_shard(arguments.shard);
  const double seconds = checkpoint_seconds(arguments);
  Console console;
  api::Context context(options_of(arguments, console));
  api::PreparedSimulation prepared =
      api::prepare_simulation(scenario_of(arguments, arguments.file), arguments.variations, shard, context);
  const model::Experiment& experiment = prepared.reading.experiment;
  const Destination destination = choose_destination(arguments, experiment.is_sweep(), shard, prepared.reading.files);
  api::shown_metrics(arguments.measures, experiment, false);

  const study::Ranks ranks;
  const Interrupts interrupts;
  const std::filesystem::path checkpoint = checkpoint_path(destination, ranks.share());
  const auto note = [&](const std::string& line) { console.note(line); };
  api::Simulation simulation(std::move(prepared), context, {ranks, checkpoint, seconds, arguments.resume, note});
  simulation.run();
  console.clear_progress();

  const int own_status = ranks.leads() ? deliver_simulation(arguments, destination, simulation) : done;
  const auto status = static_cast<int>(ranks.broadcast(own_status));
  if (status == unfinished) {
    const bool is_saved = simulation.save_checkpoint();
    if (is_saved && ranks.leads())
      std::cerr << "The work so far is in " << checkpoint.string() << ". The same command with --resume carries on.\n";
  } else {
    simulation.remove_checkpoint();
  }
  if (!ranks.leads()) return done;
  return status == done && !simulation.is_precise() ? unfinished : status;
}

}  // namespace evram::cli
