// Estimates from the sums of a run. Intervals are taken over batches of replications, the only things that are
// independent.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "analytics/statistics.hpp"
#include "sim/study/formulas/settled.hpp"
#include "sim/study/tally_store.hpp"

namespace evram::study {

/// The fewest sightings for which a standard error is trusted.
inline constexpr int enough_sightings = 30;

struct Estimate {
  enum class Form : std::uint8_t {
    usual,      // the error and the interval are NaN if there was one replication
    settled,    // fixed by the scenario's structure
    unseen,     // every replication gave 0, or 1 for a share; the other end of the interval is a one-sided 95 % bound
    unending,   // a mean time of which none was seen to end: infinite, with a lower bound
    undefined,  // nothing was seen to average
  };

  double mean, error, low, high;  // the interval is at 95 %
  Form form = Form::usual;

  // For the cross-check.
  analytics::Range range = analytics::Range::any;
  int samples = 0;
  int sightings = 0;  // samples away from the end of the range at which most lie
  double trials = 0;  // independent values whose plain mean this is; 0 for a ratio
  double step = 0;    // what one sighting could add to the mean
};

/// The estimate of a number with no bounds, from so many samples.
Estimate unbounded_estimate(analytics::Ratio mean, int samples);

class Estimator {
 public:
  Estimator(const TallyStore& store, int point);

  /// The estimate of one measure at one point of its curve; or of several subjects' together, weighted by their units.
  Estimate estimate(std::span<const model::Measure> measures, int point) const;

  /// One value for each batch, whose mean and standard error are the estimate's. Every batch must be done.
  std::vector<double> values(const model::Measure& measure, int point) const;
  std::vector<double> values(std::span<const model::Measure> measures, int point) const;

  /// The replications that every island has finished.
  std::int64_t replications() const;
  std::int64_t events() const;

 private:
  /// A measure's numerator and denominator in each batch that is done.
  struct Sample {
    std::vector<double> numerators, denominators;
    double replications = 0;
    analytics::Range range = analytics::Range::any;
    double step = 0;       // as in RatioFormula
    bool is_plain = true;  // the denominator is a constant, so the measure is a plain mean
    bool is_settled = true;
  };

  void add_to(Sample& sample, const model::Measure& measure, int point) const;
  Sample sample(std::span<const model::Measure> measures, int point) const;

  const TallyStore& store_;
  int point_;
  SettledMeasures settled_;
  std::vector<double> sizes_;  // of the batches
  double usual_multiple_;      // of the standard error, when every batch is done
};

}  // namespace evram::study
