#include "sim/api/measures.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "sim/input/question_reader.hpp"

namespace evram {

double Measure::value() const { return std::isnan(exact) ? mean : exact; }

}  // namespace evram

namespace evram::api {
namespace {

void copy_estimate(const study::Estimate& estimate, Measure& measure) {
  measure.mean = estimate.mean;
  measure.standard_error = estimate.error;
  measure.low = estimate.low;
  measure.high = estimate.high;
}

Agreement to_agreement(study::Agreement agreement) {
  switch (agreement) {
    case study::Agreement::unchecked: break;
    case study::Agreement::too_rare: return Agreement::too_rare;
    case study::Agreement::agrees: return Agreement::agrees;
    case study::Agreement::disagrees: return Agreement::disagrees;
  }
  return Agreement::unchecked;
}

/// Points may differ in their equipment, and so in their measures. If none has this one, the last says so.
model::Metric find_at_any_point(const std::string& path, const model::Experiment& experiment) {
  const auto find_at = [&](const model::Experiment::Point& point) {
    return input::parse_metric_or_curve(path, "--measure", study::metrics_of(point.scenario));
  };
  for (std::size_t point = 0; point + 1 < experiment.points.size(); ++point) {
    try {
      return find_at(experiment.points[point]);
    } catch (const InputError&) {
      continue;
    }
  }
  return find_at(experiment.points.back());
}

}  // namespace

std::vector<Measure> to_measures(const study::Outcome& outcome, const study::Result& result) {
  const std::span<const double> hours = outcome.axis(result);
  const Measure blank{.path = outcome.path(result), .unit = result.unit, .method = result.exact.note};
  std::vector<Measure> measures(std::max<std::size_t>(hours.size(), 1), blank);
  for (std::size_t i = 0; i < measures.size(); ++i) {
    Measure& measure = measures[i];
    if (!hours.empty()) measure.at = hours[i];
    if (!result.estimates.empty()) copy_estimate(result.estimates[i], measure);
    if (!result.exact.points.empty()) measure.exact = result.exact.points[i];
    if (!result.agreements.empty()) measure.agreement = to_agreement(result.agreements[i]);
  }
  return measures;
}

Measure to_measure(const model::Metric& metric, const study::Observation& observation) {
  Measure measure{.path = metric.path, .unit = metric.unit, .at = metric.at};
  if (observation.estimate) copy_estimate(*observation.estimate, measure);
  if (observation.exact) measure.exact = *observation.exact;
  return measure;
}

std::size_t find_measure(const std::vector<Measure>& measures, const std::string& path) {
  std::vector<model::Metric> known;
  known.reserve(measures.size());
  for (const Measure& measure : measures) known.push_back({measure.path, measure.unit, measure.at});
  const model::Metric wanted = input::parse_metric(path, "--measure", known);
  const auto found = std::ranges::find_if(
      known, [&](const model::Metric& metric) { return metric.path == wanted.path && metric.at == wanted.at; });
  assert(found != known.end());
  return found - known.begin();
}

std::vector<model::Metric> shown_metrics(const std::vector<std::string>& paths, const model::Experiment& experiment,
                                         bool solved) {
  const input::Place place = input::Place::in("--measure");
  if (!paths.empty() && !experiment.is_sweep())
    place.fail("this chooses what a sweep shows; for a single run, use --all or --json");
  std::vector<model::Metric> metrics;
  for (const std::string& path : paths) {
    metrics.push_back(find_at_any_point(path, experiment));
    if (metrics.back().long_run && !solved)
      place.fail(path + " is a long-run value, which is never simulated; add --solve");
  }
  return metrics;
}

}  // namespace evram::api
