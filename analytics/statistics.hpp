// Estimates and intervals from independent samples.
#pragma once

#include <cstdint>
#include <span>

namespace evram::analytics {

/// Σ numerator / Σ denominator over independent pairs. With equal denominators it is a plain mean.
struct Ratio {
  double value;
  double error;  // standard, by the delta method; NaN from a single pair
};

/// The denominators must not sum to 0.
Ratio estimate_ratio(std::span<const double> numerators, std::span<const double> denominators);
Ratio estimate_mean(std::span<const double> values);

/// Replaces each numerator by a value such that their mean is the ratio, and their standard error is the ratio's.
void linearise(std::span<double> numerators, std::span<const double> denominators);

enum class Range { share, positive, any };

struct Interval {
  double low;
  double high;
};

/// The values within `errors` standard errors of the estimate, where the error shrinks towards the ends of the range as
/// a binomial or Poisson count's would (Wilson's score interval). It stays in range, and leans away from a near end.
Interval score_interval(Ratio estimate, Range range, double errors);

/// The multiple of the standard error that is exceeded, either way, with the chance `risk`.
double student_multiple(std::int64_t samples, double risk);

/// The chance that a mean of this many samples lies over `errors` standard errors above the truth.
double student_tail(std::int64_t samples, double errors);

/// Interpolates between the two nearest values. They must be sorted, and there must be at least one.
double quantile(std::span<const double> sorted, double share);

/// Spearman's correlation: that of the ranks, with ties at their mean rank. 0 if either list is constant.
double rank_correlation(std::span<const double> one, std::span<const double> other);

/// The largest chance of an event under which it goes unseen in `trials` with the chance `risk`: about 3/n at 5 %.
double unseen_chance(double trials, double risk);

/// An upper bound on the chance that the mean of `trials` values in [0, 1] is as far from `truth` as `seen`, on that
/// side. It holds for any distribution (Hoeffding, 1963, theorem 1).
double deviation_bound(double seen, double truth, double trials);

}  // namespace evram::analytics
