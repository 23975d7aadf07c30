#include <fmt/core.h>

#include <algorithm>
#include <iostream>
#include <set>

#include "sim/cli/commands/commands.hpp"
#include "sim/cli/inquiry.hpp"
#include "sim/cli/prepare.hpp"
#include "sim/input/question.hpp"
#include "sim/output/decisions/pages.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/selection.hpp"

namespace evram::cli {
namespace {

using input::Place;
using input::Setting;
using model::Metric;

/// Leaves out curves, and the single subjects of a kind that has many.
bool is_main(const Metric& metric, const model::Scenario& scenario) {
  const auto is_crowd = [&](model::Kind kind) {
    return metric.path.starts_with(plural(kind)) && subject_count(scenario, kind) > output::most_subjects_shown;
  };
  return !metric.at && (std::ranges::count(metric.path, '/') == 1 || std::ranges::none_of(model::kinds, is_crowd));
}

std::vector<Metric> metrics_to_compare(const Options& options, const model::Scenario& a, const model::Scenario& b) {
  std::set<std::pair<std::string, std::optional<double>>> of_a, of_b;
  std::vector<Metric> shared = study::metrics_of(a), either = study::metrics_of(b), chosen;
  for (const Metric& metric : shared) of_a.emplace(metric.path, metric.at);
  for (const Metric& metric : either) of_b.emplace(metric.path, metric.at);
  either.insert(either.end(), shared.begin(), shared.end());
  std::erase_if(shared, [&](const Metric& metric) { return !of_b.contains({metric.path, metric.at}); });
  for (const std::string& text : options.measures) {
    const Metric& metric = chosen.emplace_back(input::parse_metric(text, "--measure", either));
    if (!of_a.contains({metric.path, metric.at}) || !of_b.contains({metric.path, metric.at}))
      Place::in("--measure")
          .fail(fmt::format("only {} has {}; choose a measure that both have",
                            of_a.contains({metric.path, metric.at}) ? "A" : "B", text));
    check_can_observe(options, metric);
  }
  if (!chosen.empty()) return chosen;
  std::erase_if(shared, [&](const Metric& metric) { return metric.long_run || !(options.all || is_main(metric, a)); });
  // The most telling leads the answer; then fleets, as in every other table.
  const std::string leader = output::main_metrics(study::outline(a)).front().path;
  std::ranges::stable_sort(shared, {}, [&](const Metric& metric) {
    return std::pair(metric.path != leader, !metric.path.starts_with("fleets"));
  });
  if (shared.empty())
    Place::in(options.file).fail("the two scenarios have no measure in common; give their subjects the same names");
  return shared;
}

std::string describe_b(const Options& options) {
  return options.other_file.empty() ? options.file + " with " + output::listed(options.settings) : options.other_file;
}

}  // namespace

int compare(const Options& options) {
  const bool one_file = options.other_file.empty();
  if (one_file && options.settings.empty())
    Place::in(options.file).fail("there is nothing to compare it with; name a second file, or change it with --set");
  Options of_a = options;
  if (one_file) of_a.settings.clear();
  const input::Reading a = read_and_warn(input::Source(options.file, settings_of(of_a)));
  const model::Run& run = a.scenario.run;
  const input::Reading b =
      read_and_warn(input::Source(one_file ? options.file : options.other_file, settings_of(options)),
                    {{"run.replications", std::to_string(run.replications)}, {"run.seed", std::to_string(run.seed)}});
  for (const Setting& setting : settings_of(options))
    if (one_file && setting.option.starts_with("--set") &&
        (setting.key == "run.seed" || setting.key == "run.replications"))
      Place::in(setting.option).fail("A and B share their seed and replications; use --seed or -n");
  if (b.scenario.run.horizon != run.horizon || b.scenario.run.warmup != run.warmup)
    std::cerr << "warning: A and B have different horizons or warm-ups, which may itself make a difference\n";
  const std::vector<Metric> metrics = metrics_to_compare(options, a.scenario, b.scenario);

  Inquiry inquiry(options, "compare", {a, b});
  const auto either = [&](int number) { return model::Experiment::Point{(number == 0 ? a : b).scenario}; };
  const study::Comparison comparison =
      study::compare(either, metrics, run.replications, inquiry.means(study::ExactUse::beside));
  const output::Sides sides{options.file, describe_b(options)};
  inquiry.deliver(output::comparison_page(a.scenario, sides, comparison),
                  output::comparison_json(a.scenario, sides, comparison));
  return done;
}

}  // namespace evram::cli
