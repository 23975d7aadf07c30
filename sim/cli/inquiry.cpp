#include "sim/cli/inquiry.hpp"

#include <fmt/format.h>

#include <functional>
#include <iostream>

#include "sim/cli/deliver.hpp"
#include "sim/cli/prepare.hpp"
#include "sim/cli/work.hpp"
#include "sim/input/question_reader.hpp"
#include "sim/output/page/common.hpp"
#include "sim/output/text/selection.hpp"

namespace evram::cli {

namespace fs = std::filesystem;

input::Reading read_and_warn(const input::Source& source, const std::vector<input::Setting>& changes) {
  input::Reading reading = source.read(changes);
  warn(reading.warnings);
  return reading;
}

model::Experiment::Point variant(const input::Source& source, const std::vector<input::Setting>& changes) {
  model::Experiment::Point point{source.scenario(changes)};
  for (const input::Setting& change : changes) point.text += fmt::format("{}={}\n", change.key, change.value);
  return point;
}

void check_can_observe(const Options& options, const model::Metric& metric) {
  if (metric.long_run && options.no_exact)
    input::Place::in("--no-exact")
        .fail(metric.path + " is a long-run value, which is never simulated; remove this option");
}

std::vector<model::Metric> chosen_metrics(const Options& options, const model::Scenario& scenario) {
  if (options.measures.empty()) return output::main_metrics(study::outline(scenario));
  const std::vector<model::Metric> known = study::metrics_of(scenario);
  std::vector<model::Metric> metrics;
  for (const std::string& text : options.measures)
    check_can_observe(options, metrics.emplace_back(input::parse_metric(text, "--measure", known)));
  return metrics;
}

Inquiry::Inquiry(const Options& options, const std::string& command, const std::vector<input::Reading>& readings)
    : options_(options),
      interval_(checkpoint_seconds(options)),
      folder_(fmt::format("{}-{}.checkpoint", fs::path(options.file).stem().string(), command)) {
  if (!options.shard.empty())
    input::Place::in("--shard").fail(
        fmt::format("`{}` needs all its results in one place as it goes; use mpirun, or `sweep --shard`", command));
  std::set<fs::path> inputs{options.file, options.other_file};
  for (const input::Reading& reading : readings)
    scenarios_.push_back(reading.resolved), inputs.insert(reading.files.begin(), reading.files.end());
  check_report(options.report, inputs);
  ranks_.emplace();
  threads_.emplace(ranks_->threads(options.threads));
}

study::EvaluationOptions Inquiry::means(study::ExactUse exact) {
  return {*threads_, options_.no_exact ? study::ExactUse::never : exact, std::bind_front(&Inquiry::fill, this)};
}

void Inquiry::fill(study::TallyStore& ledger, const std::vector<study::BatchRange>& spans) {
  const study::Share share = ranks_->share();
  std::error_code ignored;  // a folder that cannot be made shows as a checkpoint that cannot be written
  if (options_.resume) fs::create_directory(folder_, ignored);
  const std::string name = fmt::format("step-{}-rank-{}-of-{}", ++step_, share.index + 1, share.count);
  const std::string part = fmt::format("{} replications of variants of\n{}", ledger.plan(0).scenario().run.replications,
                                       fmt::join(scenarios_, "and\n"));
  Work work(ledger, options_.resume ? folder_ / name : fs::path(), part, interval_);
  if (work.checkpoint().matches()) work.resume();
  work.simulate(study::share_of(spans, share), *threads_, ranks_->leads());
  work.save();
  ranks_->pool(ledger);
}

void Inquiry::deliver(output::Page page, const std::string& json) const {
  if (!ranks_->leads()) return;
  std::cout << (options_.json ? json : output::to_text(page)) << std::flush;
  page.sections.push_back(output::inputs_section(options_.command, scenarios_));
  save_report(options_.report, page);
  std::error_code ignored;
  if (!options_.resume) return;
  std::vector<fs::path> steps;
  for (const auto& entry : fs::directory_iterator(folder_, ignored))
    if (entry.path().filename().string().starts_with("step-")) steps.push_back(entry.path());
  for (const fs::path& step : steps) fs::remove(step, ignored);
  if (fs::is_directory(folder_, ignored)) fs::remove(folder_, ignored);
}

}  // namespace evram::cli
