#include "sim/api/simulation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <utility>

#include "sim/api/reading.hpp"
#include "sim/api/result.hpp"
#include "sim/output/files/shard_file.hpp"

namespace evram::api {

using study::BatchRange;

PreparedSimulation prepare_simulation(const Scenario& scenario, const std::vector<std::string>& vary,
                                      std::optional<study::Share> shard, Context& context) {
  input::ExperimentReading reading = read_experiment(scenario, vary, context);
  if (shard && !context.options().until.empty())
    input::Place::in("--until").fail(
        "one shard cannot tell when all together are precise enough; use mpirun, or give the shards -n");
  PrecisionSchedule schedule(context.options(), reading.experiment);
  return {std::move(reading), std::move(schedule), shard};
}

Simulation::Simulation(PreparedSimulation prepared, Context& context, Execution execution)
    : context_(context),
      execution_(std::move(execution)),
      reading_(std::make_shared<input::ExperimentReading>(std::move(prepared.reading))),
      schedule_(std::move(prepared.schedule)),
      shard_(prepared.shard),
      threads_(execution_.ranks.threads(context.options().threads)),
      solutions_(reading_->experiment, {.parallel = threads_.lend()}) {}

void Simulation::run() {
  start();
  std::vector<std::function<void()>> exact_tasks;
  if (context_.options().exact && !shard_) exact_tasks = solutions_.tasks(execution_.ranks.share());
  simulate_step(std::move(exact_tasks));
  while (advance()) simulate_step({});
  solutions_.gather(execution_.ranks);
}

bool Simulation::is_finished() const { return has_done(shard_ranges()); }

bool Simulation::is_precise() const { return std::ranges::all_of(attained_, &study::Attainment::met); }

Result Simulation::take_result() {
  assert(tallies_ && execution_.ranks.leads());
  ResultData data = conclude(reading_, tallies_, solutions_, threads_);
  data.attained = attained_;
  return Result(std::make_shared<const ResultData>(std::move(data)));
}

void Simulation::save_shard(const std::filesystem::path& file) const {
  assert(is_finished());
  output::save_shard(file, *tallies_, shard_.value_or(study::Share()));
}

std::string Simulation::part_name() const {
  return shard_ ? fmt::format("shard {}/{}", shard_->index + 1, shard_->count) : schedule_.name(step_);
}

/// Sets up the first step, or the one that the leader's checkpoint is from.
void Simulation::start() {
  const PrecisionStep own = schedule_.find(execution_.resume ? output::Checkpoint::part_in(execution_.checkpoint) : "");
  step_.replications = execution_.ranks.broadcast(own.replications);
  step_.carried_batches = execution_.ranks.broadcast(own.carried_batches);
  make_tallies(step_.replications);
  make_runner();
  if (execution_.resume) {
    load_checkpoint();
  } else if (runner_->checkpoint().matches()) {
    execution_.note(fmt::format("Starting afresh, although {} holds part of this run; --resume would carry on from it.",
                                execution_.checkpoint.string()));
  }
}

void Simulation::load_checkpoint() {
  const output::Checkpoint& checkpoint = runner_->checkpoint();
  const std::string path = checkpoint.path().string();
  if (!checkpoint.exists()) {
    execution_.note(fmt::format("There is no {}, so this starts from the beginning.", path));
  } else if (!checkpoint.matches() && !execution_.ranks.leads() && !schedule_.targets().empty()) {
    runner_->save();  // This rank last saved in another step than the leader, so it starts the leader's afresh.
  } else {
    runner_->resume();
    execution_.note("Resuming from " + path);
  }
}

void Simulation::simulate_step(std::vector<std::function<void()>> side_tasks) {
  const Ranges ranges = rank_ranges();
  runner_->simulate(ranges, threads_, context_, std::move(side_tasks));
  // After a stop the checkpoint is saved at once, because mpirun may kill this rank while it waits for the others.
  if (!has_done(ranges)) runner_->save();
  execution_.ranks.gather(*tallies_);
}

/// Sets up the next step, and tells whether there is one.
bool Simulation::advance() {
  const study::Ranks& ranks = execution_.ranks;
  attained_.clear();
  if (ranks.leads() && tallies_->is_complete()) attained_ = study::attainments(*tallies_, schedule_.targets());
  const std::int64_t next =
      ranks.broadcast(study::next_stage(attained_, step_.replications, schedule_.most_replications()));
  if (next == 0) return false;

  const bool has_saved = runner_->checkpoint().matches();
  const std::shared_ptr<const study::TallyStore> earlier = tallies_;
  make_tallies(next);
  step_ = {next, study::batches_in_common(*earlier, *tallies_)};
  make_runner();
  if (step_.carried_batches > 0 && ranks.leads()) {
    for (const BatchRange& range : earlier->whole_spans()) {
      std::ranges::copy(earlier->rows(range), tallies_->rows(range).begin());
      tallies_->mark_done(range);
    }
    runner_->checkpoint().add(earlier->whole_spans());
  }
  if (has_saved) runner_->save();
  return true;
}

void Simulation::make_tallies(std::int64_t replications) {
  if (!schedule_.targets().empty())
    for (auto& point : reading_->experiment.points) input::set_replications(point, replications);
  tallies_ = std::make_shared<study::TallyStore>(reading_->experiment);
}

void Simulation::make_runner() {
  runner_ = std::make_unique<CheckpointedRunner>(*tallies_, execution_.checkpoint, part_name(), execution_);
}

/// The batches of the shard, or all of them.
Simulation::Ranges Simulation::shard_ranges() const {
  return study::share_of(tallies_->whole_spans(), shard_.value_or(study::Share()));
}

/// The ranks share the step's new batches. Those that were carried over are the leader's, since only it holds them.
Simulation::Ranges Simulation::rank_ranges() const {
  const int carried = static_cast<int>(step_.carried_batches);
  Ranges new_batches;
  Ranges carried_batches;
  for (const BatchRange& range : shard_ranges()) {
    new_batches.push_back({range.point, range.island, range.first + carried, range.count - carried});
    carried_batches.push_back({range.point, range.island, range.first, carried});
  }
  Ranges ranges = study::share_of(new_batches, execution_.ranks.share());
  if (carried > 0 && execution_.ranks.leads())
    ranges.insert(ranges.end(), carried_batches.begin(), carried_batches.end());
  return ranges;
}

bool Simulation::has_done(const Ranges& ranges) const {
  return std::ranges::all_of(ranges, [&](const BatchRange& range) { return tallies_->runs(range, false).empty(); });
}

}  // namespace evram::api
