// `compare`, `rank` and `uncertainty`.
#include <fmt/core.h>

#include <algorithm>
#include <iostream>
#include <set>

#include "sim/cli/commands.hpp"
#include "sim/cli/inquiry.hpp"
#include "sim/cli/prepare.hpp"
#include "sim/input/keys/parameters.hpp"
#include "sim/input/levers.hpp"
#include "sim/input/question.hpp"
#include "sim/output/decisions/pages.hpp"
#include "sim/output/decisions/words.hpp"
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
  std::set<std::pair<std::string, std::optional<double>>> of_b;
  for (const Metric& metric : study::metrics_of(b)) of_b.emplace(metric.path, metric.at);
  std::vector<Metric> shared = study::metrics_of(a), chosen;
  std::erase_if(shared, [&](const Metric& metric) { return !of_b.contains({metric.path, metric.at}); });
  for (const std::string& text : options.measures)
    check_can_observe(options, chosen.emplace_back(input::parse_metric(text, "--measure", shared)));
  if (!chosen.empty()) return chosen;
  std::erase_if(shared, [&](const Metric& metric) { return metric.long_run || !(options.all || is_main(metric, a)); });
  // Fleets first, as in every other table.
  std::ranges::stable_sort(shared, {}, [](const Metric& metric) { return !metric.path.starts_with("fleets"); });
  if (shared.empty())
    Place::in(options.file).fail("the two scenarios have no measure in common; give their subjects the same names");
  return shared;
}

std::string describe_b(const Options& options) {
  return options.other_file.empty() ? options.file + " with " + output::listed(options.settings) : options.other_file;
}

std::vector<Setting> settings_of_draw(const std::vector<model::Uncertain>& parameters, const study::Draw& draw) {
  std::vector<Setting> settings{{"run.seed", std::to_string(draw.seed)}};
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    const std::string key = "parameters." + parameters[i].name;
    settings.push_back({key, input::scaled(parameters[i].reference, draw.multiples[i]), "a draw of " + key});
  }
  return settings;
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

int rank(const Options& options) {
  const input::Source source(options.file, settings_of(options));
  const input::Reading reading = read_and_warn(source);
  std::vector<Metric> metrics = chosen_metrics(options, reading.scenario);
  if (options.measures.empty()) metrics.resize(1);
  const double share = options.step / 100;
  const std::vector<model::Lever> levers = input::find_levers(source, share, options.inputs);
  if (levers.empty()) Place::in(options.file).fail("there is no number here that can be changed; add some inputs");
  std::vector<std::vector<Setting>> changes(1);
  for (const model::Lever& lever : levers)
    for (const model::Lever::Move& move : lever.moves) changes.push_back({{lever.key, move.setting}});

  Inquiry inquiry(options, "rank", {reading});
  const auto rankings = study::rank([&](int number) { return variant(source, changes[number]); }, levers, share,
                                    metrics, reading.scenario.run.replications, inquiry.means());
  inquiry.deliver(output::ranking_page(reading.scenario, rankings, options.all),
                  output::ranking_json(reading.scenario, rankings));
  return done;
}

int uncertainty(const Options& options) {
  const input::Source source(options.file, settings_of(options));
  const input::Reading reading = source.read();
  const std::vector<model::Uncertain> parameters = input::uncertain_parameters(source.document());
  if (parameters.empty())
    Place::in(options.file)
        .fail(
            "no parameter has a distribution; under `parameters`, write one such as `life: {uniform: [2 years, 5 "
            "years]}`");
  const std::vector<Metric> metrics = chosen_metrics(options, reading.scenario);
  const std::int64_t replications = options.replications.empty() ? 16 : reading.scenario.run.replications;
  if (replications < 2) Place::in("--replications").fail("one replication shows nothing of the noise; give 2 or more");
  const std::vector<study::Draw> draws = study::draw(parameters, options.draws, reading.scenario.run.seed);
  read_and_warn(source, settings_of_draw(parameters, draws.front()));

  Inquiry inquiry(options, "uncertainty", {reading});
  const auto drawn = [&](int number) { return variant(source, settings_of_draw(parameters, draws[number])); };
  const study::Uncertainty found = study::propagate(drawn, parameters, draws, metrics, replications, inquiry.means());
  inquiry.deliver(output::uncertainty_page(reading.scenario, found), output::uncertainty_json(reading.scenario, found));
  return done;
}

}  // namespace evram::cli
