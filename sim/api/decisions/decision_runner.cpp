#include "sim/api/decisions/decision_runner.hpp"

#include <fmt/format.h>

#include <utility>

#include "sim/api/checkpointed_runner.hpp"
#include "sim/input/question_reader.hpp"
#include "sim/output/text/selection.hpp"

namespace evram::api {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view step_prefix = "step-";

InputFiles files_of(const std::vector<DecisionRunner::Subject>& subjects) {
  InputFiles files;
  for (const DecisionRunner::Subject& subject : subjects) {
    files.insert(subject.scenario.file());
    files.insert(subject.reading.files.begin(), subject.reading.files.end());
  }
  return files;
}

}  // namespace

input::Reading read_and_warn(const input::Source& source, const std::vector<input::Setting>& changes,
                             Context& context) {
  input::Reading reading = source.read(changes);
  context.warn(reading.warnings);
  return reading;
}

void check_can_observe(const model::Metric& metric, const Options& options) {
  if (metric.long_run && !options.exact)
    input::Place::in("--no-exact")
        .fail(metric.path + " is a long-run value, which is never simulated; remove this option");
}

std::vector<model::Metric> chosen_metrics(const std::vector<std::string>& paths, const model::Scenario& scenario,
                                          const Options& options) {
  if (paths.empty()) return output::main_metrics(study::outline(scenario));
  const std::vector<model::Metric> known = study::metrics_of(scenario);
  std::vector<model::Metric> metrics;
  for (const std::string& path : paths) {
    metrics.push_back(input::parse_metric(path, "--measure", known));
    check_can_observe(metrics.back(), options);
  }
  return metrics;
}

DecisionRunner::DecisionRunner(const std::vector<Subject>& subjects, Context& context, const Start& start)
    : context_(context),
      inputs_(files_of(subjects)),
      execution_(start(inputs_)),
      threads_(execution_.ranks.threads(context.options().threads)) {
  context.refuse_precision_targets();
  for (const Subject& subject : subjects) scenario_texts_.push_back(subject.reading.resolved);
}

model::Experiment::Point DecisionRunner::variant(const input::Source& source,
                                                 const std::vector<input::Setting>& changes) const {
  context_.throw_if_stopped();
  model::Experiment::Point point{source.scenario(changes)};
  for (const input::Setting& change : changes) point.text += fmt::format("{}={}\n", change.key, change.value);
  return point;
}

study::EvaluationOptions DecisionRunner::evaluation(study::ExactUse exact) {
  return {threads_, context_.options().exact ? exact : study::ExactUse::never,
          std::bind_front(&DecisionRunner::simulate_step, this)};
}

std::shared_ptr<const AnswerData> DecisionRunner::answer(std::function<output::Page(const View&)> page,
                                                         std::function<std::string()> json) const {
  return std::make_shared<const AnswerData>(
      AnswerData{std::move(page), std::move(json), scenario_texts_, context_.warnings(), inputs_});
}

/// Each step of each rank has a checkpoint of its own. A resumed decision takes the same steps, and finds them done.
void DecisionRunner::simulate_step(study::TallyStore& tallies, const std::vector<study::BatchRange>& ranges) {
  ++step_;
  const study::Share share = execution_.ranks.share();
  fs::path checkpoint;
  if (!execution_.checkpoint.empty()) {
    std::error_code ignored;  // a folder that cannot be made shows as a checkpoint that cannot be written
    fs::create_directory(execution_.checkpoint, ignored);
    checkpoint =
        execution_.checkpoint / fmt::format("{}{}-rank-{}-of-{}", step_prefix, step_, share.index + 1, share.count);
  }
  const std::string part =
      fmt::format("{} replications of variants of\n{}", tallies.plan(0).scenario().run.replications,
                  fmt::join(scenario_texts_, "and\n"));
  CheckpointedRunner runner(tallies, checkpoint, part, execution_);
  if (execution_.resume && runner.checkpoint().matches()) runner.resume();
  runner.simulate(study::share_of(ranges, share), threads_, context_);
  runner.save();
  context_.throw_if_stopped();
  execution_.ranks.pool(tallies);
}

void remove_step_checkpoints(const fs::path& folder) {
  std::error_code ignored;
  std::vector<fs::path> steps;
  for (const auto& entry : fs::directory_iterator(folder, ignored))
    if (entry.path().filename().string().starts_with(step_prefix)) steps.push_back(entry.path());
  for (const fs::path& step : steps) fs::remove(step, ignored);
  if (fs::is_directory(folder, ignored)) fs::remove(folder, ignored);
}

}  // namespace evram::api
