#include "analytics/statistics.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <limits>
#include <numeric>

namespace evram::analytics {
namespace {

double sum(std::span<const double> values) { return std::accumulate(values.begin(), values.end(), 0.0); }

}  // namespace

Ratio estimate_ratio(std::span<const double> tops, std::span<const double> bottoms) {
  const double count = static_cast<double>(tops.size()), total = sum(bottoms), rough = sum(tops) / total;
  double residuals = 0, squares = 0;
  for (std::size_t i = 0; i < tops.size(); ++i) {
    const double residual = tops[i] - rough * bottoms[i];
    residuals += residual, squares += residual * residual;
  }
  // What the residuals sum to is rounding, and is taken out, so that equal samples give their value with no error.
  const double variance = std::max(0.0, squares - residuals * residuals / count) / (count - 1);
  return {rough + residuals / total,
          count > 1 ? std::sqrt(variance * count) / total : std::numeric_limits<double>::quiet_NaN()};
}

void linearise(std::span<double> tops, std::span<const double> bottoms) {
  const double total = sum(bottoms), ratio = sum(tops) / total, mean_bottom = total / static_cast<double>(tops.size());
  const bool plain = std::ranges::all_of(bottoms, [&](double bottom) { return bottom == bottoms[0]; });
  for (std::size_t i = 0; i < tops.size(); ++i)
    tops[i] = plain ? tops[i] / bottoms[i] : ratio + (tops[i] - ratio * bottoms[i]) / mean_bottom;
}

Interval score_interval(Ratio estimate, Range range, double errors) {
  const double value = estimate.value, reach = errors * estimate.error;
  const double spread = range == Range::share ? value * (1 - value) : value;
  if (range == Range::any || !(spread > 0) || !(reach > 0)) return {value - reach, value + reach};
  const double k = reach * reach / spread, shrink = range == Range::share ? 1 + k : 1;
  const double high = (value + k / 2 + std::sqrt(reach * reach + k * k / 4)) / shrink;
  const double low = value * value / (shrink * high);  // from the product of the roots, which does not cancel
  return {std::min(low, value), std::max(range == Range::share ? std::min(high, 1.0) : high, value)};
}

double student_multiple(std::int64_t samples, double risk) {
  if (samples < 2) return std::numeric_limits<double>::quiet_NaN();
  return quantile(complement(boost::math::students_t(static_cast<double>(samples - 1)), risk / 2));
}

double unseen_chance(double trials, double risk) { return -std::expm1(std::log(risk) / trials); }

double deviation_bound(double seen, double truth, double trials) {
  const auto term = [](double p, double q) { return p > 0 ? p * std::log(p / std::max(q, 0.0)) : 0; };
  return std::exp(-trials * (term(seen, truth) + term(1 - seen, 1 - truth)));
}

}  // namespace evram::analytics
