// `run` and `sweep`: simulate this process's part, keep a checkpoint meanwhile, and deliver the results.
#include <fmt/core.h>

#include <algorithm>
#include <iostream>
#include <utility>

#include "sim/cli/commands.hpp"
#include "sim/cli/deliver.hpp"
#include "sim/cli/work.hpp"
#include "sim/output/shard_file.hpp"

namespace evram::cli {
namespace {

class Simulation {
 public:
  explicit Simulation(const Options& options)
      : options_(options),
        shard_(parse_shard(options.shard)),
        interval_(parse_seconds("--checkpoint-every", options.checkpoint_every)),
        reading_(read_experiment(options)),
        destination_(choose_destination(options, reading_.experiment.is_sweep(), shard_, reading_.files)),
        threads_(options.threads > 0 ? options.threads : ranks_.cores()),
        ledger_(reading_.experiment),
        own_(study::share_of(ledger_.whole_spans(), shard_.value_or(study::Share()))),
        work_(ledger_, checkpoint_path(), part_name(), interval_),
        solutions_(reading_.experiment, {.parallel = threads_.lend()}) {}

  int run() {
    check_measures(options_, reading_.experiment);
    resume();
    work();
    if (!has_done(study::share_of(own_, ranks_.share()))) work_.save();  // first, in case mpirun's patience is short
    ranks_.gather(ledger_), solutions_.gather(ranks_);
    const auto status = static_cast<int>(ranks_.broadcast(ranks_.leads() ? deliver() : done));
    if (status == unfinished) {
      if (work_.save() && ranks_.leads())
        std::cerr << "The work so far is in " << work_.checkpoint().path().string()
                  << ". The same command with --resume carries on.\n";
    } else {
      work_.checkpoint().remove();
    }
    return ranks_.leads() ? status : done;
  }

 private:
  std::filesystem::path checkpoint_path() const {
    if (destination_.result.empty()) return {};
    const auto [rank, ranks] = ranks_.share();
    return fmt::format("{}{}.checkpoint", destination_.result.string(),
                       ranks > 1 ? fmt::format(".rank-{}-of-{}", rank + 1, ranks) : "");
  }

  std::string part_name() const {
    return shard_ ? fmt::format("shard {}/{}", shard_->index + 1, shard_->count) : "whole";
  }

  bool has_done(const std::vector<study::Span>& spans) const {
    return std::ranges::all_of(spans, [&](const study::Span& span) { return ledger_.runs(span, false).empty(); });
  }

  void resume() {
    const std::string path = work_.checkpoint().path().string();
    if (options_.resume && work_.checkpoint().exists()) {
      work_.checkpoint().load();
      std::cerr << "Resuming from " << path << '\n';
    } else if (options_.resume) {
      std::cerr << "There is no " << path << ", so this starts from the beginning.\n";
    } else if (work_.checkpoint().matches()) {
      std::cerr << "Starting afresh, although " << path
                << " holds part of this run; --resume would carry on from it.\n";
    }
  }

  void work() {
    work_.simulate(
        study::share_of(own_, ranks_.share()), threads_, ranks_.leads(), &interrupts_,
        options_.no_exact || shard_ ? std::vector<std::function<void()>>() : solutions_.tasks(ranks_.share()));
  }

  int deliver() {
    const bool complete = has_done(own_);
    std::vector<study::Outcome> outcomes;
    if (!shard_ || options_.json || !complete) {
      outcomes = conclude(ledger_, solutions_, threads_);
      if (!complete) std::cerr << "Stopped. These estimates are from the replications that were finished.\n";
      print(options_, reading_.experiment, outcomes, ledger_.is_complete());
    }
    if (!complete) return unfinished;
    try {
      shard_ ? save_shard() : save(destination_, reading_.experiment, outcomes, &ledger_);
    } catch (const std::runtime_error& error) {
      std::cerr << "evram: " << error.what() << '\n';
      return unfinished;
    }
    return exit_status(options_, outcomes);
  }

  void save_shard() const {
    output::save_shard(destination_.result, ledger_, shard_.value_or(study::Share()));
    std::cerr << "Wrote " << part_name() << " to " << destination_.result.string()
              << "; `evram merge` joins the shards.\n";
  }

  // In order: what can be refused comes before MPI is started.
  const Options& options_;
  std::optional<study::Share> shard_;
  double interval_;  // between checkpoints, in seconds
  input::ExperimentReading reading_;
  Destination destination_;
  study::Ranks ranks_;
  study::Threads threads_;
  study::Ledger ledger_;
  std::vector<study::Span> own_;  // the shard, or everything
  Work work_;
  study::Solutions solutions_;
  Interrupts interrupts_;
};

}  // namespace

int simulate(const Options& options) { return Simulation(options).run(); }

}  // namespace evram::cli
