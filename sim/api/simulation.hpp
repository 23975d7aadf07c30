// A run or a simulated sweep. It comes in stages so that the command line can check its output files before MPI starts,
// and keep the checkpoint until the result is saved.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/api/checkpointed_runner.hpp"
#include "sim/api/context.hpp"
#include "sim/api/precision_schedule.hpp"
#include "sim/input/experiment_reader.hpp"
#include "sim/study/precision.hpp"
#include "sim/study/solutions.hpp"

namespace evram::api {

/// What is to be simulated, validated.
struct PreparedSimulation {
  input::ExperimentReading reading;
  PrecisionSchedule schedule;
  std::optional<study::Share> shard;
};

PreparedSimulation prepare_simulation(const Scenario& scenario, const std::vector<std::string>& vary,
                                      std::optional<study::Share> shard, Context& context);

class Simulation {
 public:
  Simulation(PreparedSimulation prepared, Context& context, Execution execution);
  Simulation(const Simulation&) = delete;
  Simulation& operator=(const Simulation&) = delete;

  /// Simulates this rank's part, or as much as it can before a stop, and sends it to the leader.
  void run();

  // These are for the leader, after run().
  bool is_finished() const;  // whether the shard, or else the whole run, is done
  bool is_precise() const;   // whether every target of precision is met
  Result take_result();      // only once
  void save_shard(const std::filesystem::path& file) const;

  // These are for every rank, after run().
  bool save_checkpoint() { return runner_->save(); }
  void remove_checkpoint() { runner_->checkpoint().remove(); }

  /// Such as "shard 2/8".
  std::string part_name() const;

 private:
  using Ranges = std::vector<study::BatchRange>;

  void start();
  void load_checkpoint();
  void simulate_step(std::vector<std::function<void()>> side_tasks);
  bool advance();
  void make_tallies(std::int64_t replications);
  void make_runner();
  Ranges shard_ranges() const;
  Ranges rank_ranges() const;
  bool has_done(const Ranges& ranges) const;

  Context& context_;
  Execution execution_;
  std::shared_ptr<input::ExperimentReading> reading_;  // shared with the result
  PrecisionSchedule schedule_;
  std::optional<study::Share> shard_;
  study::Threads threads_;
  study::Solutions solutions_;

  // These belong to the present step.
  PrecisionStep step_{};
  std::shared_ptr<study::TallyStore> tallies_;
  std::unique_ptr<CheckpointedRunner> runner_;
  std::vector<study::Attainment> attained_;
};

}  // namespace evram::api
