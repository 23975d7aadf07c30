#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "sim/api/decisions/decision_runner.hpp"
#include "sim/api/measures.hpp"
#include "sim/api/reading.hpp"
#include "sim/input/question_reader.hpp"
#include "sim/output/decisions/pages.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/selection.hpp"

namespace evram {

Comparison::Contrast Comparison::operator[](const std::string& path) const {
  return api::find_row(contrasts, &Contrast::difference, path);
}

}  // namespace evram

namespace evram::api {
namespace {

using input::Place;
using model::Metric;

class MetricSet {
 public:
  explicit MetricSet(const std::vector<Metric>& metrics) {
    for (const Metric& metric : metrics) keys_.emplace(metric.path, metric.at);
  }

  bool contains(const Metric& metric) const { return keys_.contains({metric.path, metric.at}); }

 private:
  std::set<std::pair<std::string, std::optional<double>>> keys_;
};

/// By default a comparison leaves out curves, and the single subjects of a kind that has many.
bool is_shown_by_default(const Metric& metric, const model::Scenario& scenario) {
  const auto is_one_of_many = [&](model::Kind kind) {
    return metric.path.starts_with(plural(kind)) && subject_count(scenario, kind) > output::most_subjects_shown;
  };
  const bool is_total = std::ranges::count(metric.path, '/') == 1;
  return !metric.at && (is_total || std::ranges::none_of(model::kinds, is_one_of_many));
}

std::vector<Metric> named_metrics(const std::vector<std::string>& paths, const model::Scenario& a,
                                  const model::Scenario& b, const Options& options) {
  const std::vector<Metric> of_a = study::metrics_of(a);
  std::vector<Metric> known = study::metrics_of(b);
  const MetricSet in_a(of_a);
  const MetricSet in_b(known);
  known.insert(known.end(), of_a.begin(), of_a.end());
  std::vector<Metric> chosen;
  for (const std::string& path : paths) {
    const Metric metric = input::parse_metric(path, "--measure", known);
    if (in_a.contains(metric) != in_b.contains(metric))
      Place::in("--measure")
          .fail(
              fmt::format("only {} has {}; choose a measure that both have", in_a.contains(metric) ? "A" : "B", path));
    check_can_observe(metric, options);
    chosen.push_back(metric);
  }
  return chosen;
}

std::vector<Metric> shared_metrics(const model::Scenario& a, const model::Scenario& b, bool all) {
  const MetricSet in_b(study::metrics_of(b));
  std::vector<Metric> shared;
  for (const Metric& metric : study::metrics_of(a))
    if (in_b.contains(metric) && !metric.long_run && (all || is_shown_by_default(metric, a))) shared.push_back(metric);
  // The scenario's main measure comes first, and then the fleets', as in every other table.
  const std::string main_path = output::main_metrics(study::outline(a)).front().path;
  std::ranges::stable_sort(shared, {}, [&](const Metric& metric) {
    return std::pair(metric.path != main_path, !metric.path.starts_with("fleets"));
  });
  return shared;
}

/// The overrides of `scenario` that `other` lacks.
std::vector<std::string> own_overrides(const Scenario& scenario, const Scenario& other) {
  std::vector<std::string> own = scenario.overrides();
  std::erase_if(own, [&](const std::string& text) { return std::ranges::count(other.overrides(), text) > 0; });
  return own;
}

std::string describe_side(const Scenario& scenario, const Scenario& other) {
  const std::vector<std::string> own = own_overrides(scenario, other);
  return own.empty() ? scenario.file().string() : scenario.file().string() + " with " + output::listed(own);
}

/// B takes A's seed and replications, so an override of B's alone would be ignored.
void check_common_random_numbers(const Scenario& a, const Scenario& b) {
  for (const std::string& text : own_overrides(b, a)) {
    const input::Setting setting = input::parse_setting(text, "--set");
    if (setting.key == "run.seed" || setting.key == "run.replications")
      setting.place().fail("A and B share their seed and replications; use --seed or -n");
  }
}

Comparison::Finding to_finding(study::Finding finding) {
  switch (finding) {
    case study::Finding::same: return Comparison::Finding::same;
    case study::Finding::unclear: break;
    case study::Finding::lower: return Comparison::Finding::lower;
    case study::Finding::higher: return Comparison::Finding::higher;
  }
  return Comparison::Finding::unclear;
}

Comparison::Contrast to_contrast(const study::Contrast& contrast) {
  return {to_measure(contrast.metric, contrast.a), to_measure(contrast.metric, contrast.b),
          to_measure(contrast.metric, contrast.change), to_finding(finding_of(contrast.change)), contrast.saving};
}

}  // namespace

Comparison compare(const Scenario& a, const Scenario& b, const CompareRequest& request, Context& context,
                   const Start& start) {
  const Options& options = context.options();
  const input::Reading reading_a = read_and_warn(source_of(a, options), {}, context);
  const model::Scenario& model_a = reading_a.scenario;
  const model::Run& run = model_a.run;
  const input::Reading reading_b = read_and_warn(
      source_of(b, options),
      {{"run.replications", std::to_string(run.replications)}, {"run.seed", std::to_string(run.seed)}}, context);
  const model::Scenario& model_b = reading_b.scenario;
  check_common_random_numbers(a, b);
  if (model_b.run.horizon != run.horizon || model_b.run.warmup != run.warmup)
    context.warn({"A and B have different horizons or warm-ups, which may itself make a difference"});
  const std::vector<Metric> metrics = request.measures.empty()
                                          ? shared_metrics(model_a, model_b, request.all)
                                          : named_metrics(request.measures, model_a, model_b, options);
  if (metrics.empty())
    Place::in(a.file().string())
        .fail("the two scenarios have no measure in common; give their subjects the same names");

  DecisionRunner runner({{a, reading_a}, {b, reading_b}}, context, start);
  const auto variants = [&](int number) { return model::Experiment::Point{number == 0 ? model_a : model_b}; };
  const study::Comparison found =
      study::compare(variants, metrics, run.replications, runner.evaluation(study::ExactUse::beside));

  const output::Sides sides{describe_side(a, b), describe_side(b, a)};
  Comparison comparison(
      runner.answer([model_a, sides, found](const View&) { return output::comparison_page(model_a, sides, found); },
                    [model_a, sides, found] { return output::comparison_json(model_a, sides, found); }));
  for (const study::Contrast& contrast : found.contrasts) comparison.contrasts.push_back(to_contrast(contrast));
  comparison.distinct = found.distinct;
  comparison.replications = found.replications;
  return comparison;
}

}  // namespace evram::api
