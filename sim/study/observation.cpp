#include "sim/study/observation.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>

namespace evram::study {
namespace {

using analytics::Range;
using Form = Estimate::Form;

/// The result's own measure; or for a total, that of each subject.
std::vector<model::Measure> measures_behind(const Outcome& outcome, const Result& result) {
  if (result.measure) return {*result.measure};
  std::vector<model::Measure> measures;
  for (const Result& each : outcome.results)
    if (each.kind == result.kind && each.name == result.name && each.measure) measures.push_back(*each.measure);
  return measures;
}

/// Gives 0 for a change so small that it could come from summing the same history in another order.
double without_rounding(double change, double from) { return std::abs(change) < 1e-11 * std::abs(from) ? 0 : change; }

/// Whether the two have values for the same replications, which is needed to subtract them one by one.
bool can_pair(const Observation& one, const Observation& other) {
  const auto is_unbatched = [](const Observation& observation) {
    return std::ssize(observation.values) == observation.replications;
  };
  const bool alike = one.replications == other.replications && one.values.size() == other.values.size();
  return one.estimate && other.estimate && (alike || (is_unbatched(one) && is_unbatched(other)));
}

Estimate paired(const Observation& from, const Observation& to) {
  std::vector<double> changes(std::min(from.values.size(), to.values.size()));
  for (std::size_t i = 0; i < changes.size(); ++i)
    changes[i] = without_rounding(to.values[i] - from.values[i], from.values[i]);
  return unbounded_estimate(analytics::estimate_mean(changes), static_cast<int>(changes.size()));
}

Estimate unpaired(const Observation& from, const Observation& to) {
  double variance = 0;
  int samples = std::numeric_limits<int>::max();
  for (const Observation* observation : {&from, &to}) {
    if (observation->exact || !observation->estimate) continue;
    variance += observation->estimate->error * observation->estimate->error;
    samples = std::min(samples, observation->estimate->samples);
  }
  return unbounded_estimate({to.value() - from.value(), std::sqrt(variance)}, samples);
}

/// The p-value for an event that never happened: the chance that every replication would miss it if the truth were
/// `level`.
double doubt_of_unseen(const Observation& observation, const Estimate& estimate, double level) {
  const auto trials = static_cast<double>(observation.replications);
  const double chance = analytics::unseen_chance(trials, 0.05);  // at the end of the interval
  const double at_level = estimate.form == Form::unending
                              ? chance * estimate.low / level
                              : chance * std::abs(level - estimate.mean) / (estimate.high - estimate.low);
  return std::pow(1 - std::clamp(at_level, 0.0, 1.0), trials);
}

/// The standard error at the estimate or at `level`, whichever is larger. As in the score interval, the error grows
/// with the distance from the ends of the range.
double error_towards(const Estimate& estimate, double level) {
  const auto spread = [&](double value) { return estimate.range == Range::share ? value * (1 - value) : value; };
  if (estimate.range == Range::any || !(spread(estimate.mean) > 0)) return estimate.error;
  return estimate.error * std::sqrt(std::max(1.0, spread(level) / spread(estimate.mean)));
}

}  // namespace

double Observation::value() const {
  if (exact) return *exact;
  return estimate ? estimate->mean : std::nan("");
}

analytics::Interval Observation::interval() const {
  if (exact || !estimate) return {value(), value()};
  return {estimate->low, estimate->high};
}

Observation Observation::as_simulated() const {
  return {estimate ? std::nullopt : exact, estimate, values, replications};
}

Observation Observation::transformed(double factor, double offset) const {
  assert(factor > 0);
  const auto transform = [&](double number) { return number * factor + offset; };
  Observation copy = *this;
  for (double& number : copy.values) number = transform(number);
  if (exact) copy.exact = transform(*exact);
  if (estimate) {
    copy.estimate->mean = transform(estimate->mean);
    copy.estimate->low = transform(estimate->low);
    copy.estimate->high = transform(estimate->high);
    copy.estimate->error *= factor;
  }
  return copy;
}

std::vector<model::Metric> metrics_of(const model::Scenario& scenario) {
  const Outcome blank = outline(scenario);
  std::vector<model::Metric> metrics;
  for (const Result& total : blank.totals) metrics.push_back({blank.path(total), total.unit});
  for (const Result& result : blank.results) {
    const std::string path = blank.path(result);
    const std::string owner = path.substr(0, path.size() - result.name.size());
    for (const double time : blank.axis(result)) metrics.push_back({path, result.unit, time});
    if (result.axis == model::Axis::none) metrics.push_back({path, result.unit});

    // The rest are long-run values, which only the exact side gives.
    if (result.name == "reliability_at") metrics.push_back({owner + "mttf", "h", {}, true});
    if (result.axis == model::Axis::times) continue;
    const std::string limit = owner + "steady_" + result.name;
    for (const double duration : blank.axis(result)) metrics.push_back({limit, result.unit, duration, true});
    if (result.axis == model::Axis::none) metrics.push_back({limit, result.unit, {}, true});
  }
  return metrics;
}

std::set<int> islands_behind(const Outcome& blank, const engine::Plan& plan, std::span<const model::Metric> metrics) {
  std::set<int> islands;
  for (const model::Metric& metric : metrics)
    if (const Result* result = blank.find(metric.path))
      for (const model::Measure& measure : measures_behind(blank, *result))
        islands.insert(plan.island_of(measure.kind, measure.subject));
  return islands;
}

Observation observe(const Outcome& blank, const Estimator& estimator, const model::Metric& metric) {
  const Result* result = blank.find(metric.path);
  if (!result) return {.exact = 0};
  const auto found = blank.point_at(*result, metric.at);
  if (!found) return {};
  const int point = static_cast<int>(*found);
  const std::vector<model::Measure> measures = measures_behind(blank, *result);
  return {{}, estimator.estimate(measures, point), estimator.values(measures, point), blank.scenario->run.replications};
}

Observation difference(const Observation& from, const Observation& to) {
  Observation change{.replications = std::max(from.replications, to.replications)};
  if (from.exact && to.exact) change.exact = without_rounding(*to.exact - *from.exact, *from.exact);
  if (change.exact && !can_pair(from, to)) return change;
  Estimate estimate = can_pair(from, to) ? paired(from, to) : unpaired(from, to);
  const auto is_unseen = [](const Observation& observation) {
    return observation.estimate && observation.estimate->form == Form::unseen;
  };
  if (!std::isfinite(estimate.mean)) {
    estimate = {std::nan(""), std::nan(""), std::nan(""), std::nan(""), Form::undefined};
  } else if (estimate.error == 0 && (is_unseen(from) || is_unseen(to))) {
    // Two rare events that never happened may still differ, by as much as their bounds allow.
    estimate.error = std::nan("");
    estimate.low = to.interval().low - from.interval().high;
    estimate.high = to.interval().high - from.interval().low;
  }
  change.estimate = estimate;
  return change;
}

double doubt(const Observation& observation, double level) {
  constexpr double unknown = 0.5;
  if (observation.exact || !observation.estimate) return 0;
  const Estimate& estimate = *observation.estimate;
  if (estimate.form == Form::unseen || estimate.form == Form::unending)
    return std::min(unknown, doubt_of_unseen(observation, estimate, level));
  // One sighting rules out "never" and "always".
  const bool at_an_end = estimate.range != Range::any && (level <= 0 || (estimate.range == Range::share && level >= 1));
  if (estimate.error == 0 || (at_an_end && estimate.form == Form::usual)) return 0;
  if (std::isnan(estimate.error) || estimate.sightings < 2) return unknown;
  return analytics::student_tail(estimate.sightings, std::abs(estimate.mean - level) / error_towards(estimate, level));
}

}  // namespace evram::study
