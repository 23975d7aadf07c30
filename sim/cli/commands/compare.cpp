#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <set>

#include "sim/cli/commands/commands.hpp"
#include "sim/cli/inquiry.hpp"
#include "sim/cli/prepare.hpp"
#include "sim/input/question_reader.hpp"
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

/// Tells whether a metric is among these.
auto among(const std::vector<Metric>& metrics) {
  std::set<std::pair<std::string, std::optional<double>>> keys;
  for (const Metric& metric : metrics) keys.emplace(metric.path, metric.at);
  return [keys = std::move(keys)](const Metric& metric) { return keys.contains({metric.path, metric.at}); };
}

std::vector<Metric> named_metrics(const Options& options, const model::Scenario& a, const model::Scenario& b) {
  const std::vector<Metric> of_a = study::metrics_of(a);
  std::vector<Metric> known = study::metrics_of(b), chosen;
  const auto in_a = among(of_a), in_b = among(known);
  known.insert(known.end(), of_a.begin(), of_a.end());
  for (const std::string& text : options.measures) {
    const Metric& metric = chosen.emplace_back(input::parse_metric(text, "--measure", known));
    if (in_a(metric) != in_b(metric))
      Place::in("--measure")
          .fail(fmt::format("only {} has {}; choose a measure that both have", in_a(metric) ? "A" : "B", text));
    check_can_observe(options, metric);
  }
  return chosen;
}

std::vector<Metric> shared_metrics(const Options& options, const model::Scenario& a, const model::Scenario& b) {
  std::vector<Metric> shared = study::metrics_of(a);
  std::erase_if(shared, std::not_fn(among(study::metrics_of(b))));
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
      setting.place().fail("A and B share their seed and replications; use --seed or -n");
  if (b.scenario.run.horizon != run.horizon || b.scenario.run.warmup != run.warmup)
    warn({"A and B have different horizons or warm-ups, which may itself make a difference"});
  const std::vector<Metric> metrics = options.measures.empty() ? shared_metrics(options, a.scenario, b.scenario)
                                                               : named_metrics(options, a.scenario, b.scenario);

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
