// `run` and `sweep`: simulate this process's part, keep a checkpoint meanwhile, and deliver the results.
#include <fmt/core.h>

#include <algorithm>
#include <iostream>
#include <memory>
#include <utility>

#include "sim/cli/commands/commands.hpp"
#include "sim/cli/deliver.hpp"
#include "sim/cli/stages.hpp"
#include "sim/cli/work.hpp"
#include "sim/input/read.hpp"
#include "sim/output/files/shard_file.hpp"

namespace evram::cli {
namespace {

using study::BatchRange;

class Simulation {
 public:
  explicit Simulation(const Options& options)
      : options_(options),
        shard_(parse_shard(options.shard)),
        interval_(checkpoint_seconds(options)),
        reading_(read_experiment(options)),
        stages_(options, reading_.experiment),
        destination_(choose_destination(options, reading_.experiment.is_sweep(), shard_, reading_.files)),
        threads_(ranks_.threads(options.threads)),
        solutions_(reading_.experiment, {.parallel = threads_.lend()}) {}

  int run() {
    shown_metrics(options_, reading_.experiment, false);  // so that a mistake does not wait for the end
    start();
    work(options_.no_exact || shard_ ? Tasks() : solutions_.tasks(ranks_.share()));
    while (advance()) work({});
    solutions_.gather(ranks_);
    const auto status = static_cast<int>(ranks_.broadcast(ranks_.leads() ? deliver() : done));
    if (status != unfinished) {
      work_->checkpoint().remove();
    } else if (work_->save() && ranks_.leads()) {
      std::cerr << "The work so far is in " << checkpoint_path().string()
                << ". The same command with --resume carries on.\n";
    }
    if (status == done && !std::ranges::all_of(attained_, &study::Attainment::met)) return unfinished;
    return ranks_.leads() ? status : done;
  }

 private:
  using Tasks = std::vector<std::function<void()>>;

  std::filesystem::path checkpoint_path() const {
    if (destination_.result.empty()) return {};
    const auto [rank, ranks] = ranks_.share();
    return fmt::format("{}{}.checkpoint", destination_.result.string(),
                       ranks > 1 ? fmt::format(".rank-{}-of-{}", rank + 1, ranks) : "");
  }

  std::string part_name() const {
    return shard_ ? fmt::format("shard {}/{}", shard_->index + 1, shard_->count) : stages_.name(stage_);
  }

  /// The shard, or everything.
  std::vector<BatchRange> own() const {
    return study::share_of(ledger_->whole_spans(), shard_.value_or(study::Share()));
  }

  /// Only the leader holds what earlier stages did.
  std::vector<BatchRange> this_ranks_spans() const {
    std::vector<BatchRange> fresh = own(), earlier = fresh;
    const int carried = static_cast<int>(stage_.carried);
    for (BatchRange& span : fresh) span.first += carried, span.count -= carried;
    for (BatchRange& span : earlier) span.count = carried;
    std::vector<BatchRange> spans = study::share_of(fresh, ranks_.share());
    if (carried > 0 && ranks_.leads()) spans.insert(spans.end(), earlier.begin(), earlier.end());
    return spans;
  }

  bool has_done(const std::vector<BatchRange>& spans) const {
    return std::ranges::all_of(spans, [&](const BatchRange& span) { return ledger_->runs(span, false).empty(); });
  }

  std::unique_ptr<study::TallyStore> make_ledger(std::int64_t replications) {
    if (!stages_.targets().empty())
      for (auto& point : reading_.experiment.points) input::set_replications(point, replications);
    return std::make_unique<study::TallyStore>(reading_.experiment);
  }

  void start() {
    stage_ = stages_.find(options_.resume ? output::Checkpoint::part_in(checkpoint_path()) : "");
    stage_ = {ranks_.broadcast(stage_.replications), ranks_.broadcast(stage_.carried)};
    ledger_ = make_ledger(stage_.replications);
    work_ = std::make_unique<Work>(*ledger_, checkpoint_path(), part_name(), interval_);
    output::Checkpoint& checkpoint = work_->checkpoint();
    const std::string path = checkpoint.path().string();
    if (!options_.resume) {
      if (checkpoint.matches())
        std::cerr << "Starting afresh, although " << path
                  << " holds part of this run; --resume would carry on from it.\n";
    } else if (!checkpoint.exists()) {
      std::cerr << "There is no " << path << ", so this starts from the beginning.\n";
    } else if (!checkpoint.matches() && !ranks_.leads() && !stages_.targets().empty()) {
      work_->save();  // this rank last saved in another stage than the leader
    } else {
      work_->resume();
      std::cerr << "Resuming from " << path << '\n';
    }
  }

  void work(Tasks side_tasks) {
    const std::vector<BatchRange> spans = this_ranks_spans();
    work_->simulate(spans, threads_, ranks_.leads(), &interrupts_, std::move(side_tasks));
    if (!has_done(spans)) work_->save();  // first, in case mpirun's patience is short
    ranks_.gather(*ledger_);
  }

  /// Sets up the next stage, if there is one.
  bool advance() {
    attained_.clear();
    if (ranks_.leads() && ledger_->is_complete()) attained_ = study::attainments(*ledger_, stages_.targets());
    const std::int64_t next = ranks_.broadcast(study::next_stage(attained_, stage_.replications, stages_.most()));
    if (next == 0) return false;
    const bool has_saved = work_->checkpoint().matches();
    const std::unique_ptr<study::TallyStore> earlier = std::exchange(ledger_, make_ledger(next));
    stage_ = {next, study::batches_in_common(*earlier, *ledger_)};
    work_ = std::make_unique<Work>(*ledger_, checkpoint_path(), part_name(), interval_);
    if (stage_.carried > 0 && ranks_.leads()) {
      for (const BatchRange& span : earlier->whole_spans())
        std::ranges::copy(earlier->rows(span), ledger_->rows(span).begin()), ledger_->mark_done(span);
      work_->checkpoint().add(earlier->whole_spans());
    }
    if (has_saved) work_->save();
    return true;
  }

  int deliver() {
    const bool complete = has_done(own());
    std::vector<study::Outcome> outcomes;
    if (!shard_ || options_.json || !complete) {
      outcomes = conclude(*ledger_, solutions_, threads_);
      if (!complete) std::cerr << "Stopped. These estimates are from the replications that were finished.\n";
      print(options_, reading_.experiment, outcomes, ledger_->is_complete(), attained_);
    }
    if (!complete) return unfinished;
    try {
      shard_ ? save_shard() : save(options_, destination_, reading_.experiment, outcomes, ledger_.get());
    } catch (const std::runtime_error& error) {
      std::cerr << "evram: " << error.what() << '\n';
      return unfinished;
    }
    return exit_status(options_, outcomes);
  }

  void save_shard() const {
    output::save_shard(destination_.result, *ledger_, shard_.value_or(study::Share()));
    std::cerr << "Wrote " << part_name() << " to " << destination_.result.string()
              << "; `evram merge` joins the shards.\n";
  }

  // In order: what can be refused comes before MPI is started.
  const Options& options_;
  std::optional<study::Share> shard_;
  double interval_;  // between checkpoints, in seconds
  input::ExperimentReading reading_;
  Stages stages_;
  Destination destination_;
  study::Ranks ranks_;
  study::Threads threads_;
  study::Solutions solutions_;
  Interrupts interrupts_;

  // Of the present stage.
  Stage stage_{};
  std::unique_ptr<study::TallyStore> ledger_;
  std::unique_ptr<Work> work_;
  std::vector<study::Attainment> attained_;
};

}  // namespace

int simulate(const Options& options) { return Simulation(options).run(); }

}  // namespace evram::cli
