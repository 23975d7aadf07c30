// What is known of one metric in one scenario, and the tests that decisions rest on.
#pragma once

#include <optional>
#include <set>
#include <span>
#include <vector>

#include "sim/model/question.hpp"
#include "sim/study/outcome.hpp"

namespace evram::study {

struct Observation {
  std::optional<double> exact;
  std::optional<Estimate> estimate;
  std::vector<double> values;  // one for each batch, whose mean and standard error are the estimate's
  std::int64_t replications = 0;

  /// The exact value, or else the estimate's mean, or else NaN.
  double value() const;

  /// The 95 % interval, which has no width for an exact value.
  analytics::Interval interval() const;

  /// A copy that leaves out the exact value, unless there is no estimate.
  Observation as_simulated() const;

  /// A copy that is multiplied by a factor above 0, and then has an offset added.
  Observation transformed(double factor, double offset) const;
};

/// Every number that can be asked of the scenario.
std::vector<model::Metric> metrics_of(const model::Scenario& scenario);

/// The islands that must be simulated for these metrics; `blank` is the outline of the plan's scenario.
std::set<int> islands_behind(const Outcome& blank, const engine::Plan& plan, std::span<const model::Metric> metrics);

/// The estimate of a metric, from tallies in which those islands are complete.
/// What the scenario lacks, such as the fuel of a station with no generator, is exactly 0.
Observation observe(const Outcome& blank, const Estimator& estimator, const model::Metric& metric);

/// `to` less `from`. Replications with the same number share their random streams, so they are taken in pairs.
Observation difference(const Observation& from, const Observation& to);

/// The chance of an estimate this far from `level` if the truth were on the other side: a one-sided p-value.
/// It is 0 for an exact value, and 1/2 if nothing can be told.
double doubt(const Observation& observation, double level);

}  // namespace evram::study
