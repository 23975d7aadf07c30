#include "analytics/statistics.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cassert>
#include <cmath>
#include <limits>
#include <numeric>
#include <vector>

namespace evram::analytics {
namespace {

double sum(std::span<const double> values) { return std::accumulate(values.begin(), values.end(), 0.0); }

/// Twice each value's rank, less the mean of those. Ties share their mean rank.
std::vector<double> centred_ranks(std::span<const double> values) {
  std::vector<double> sorted(values.begin(), values.end());
  std::vector<double> ranks;
  std::ranges::sort(sorted);
  for (const double value : values) {
    const auto [first, last] = std::equal_range(sorted.begin(), sorted.end(), value);
    ranks.push_back(static_cast<double>((first - sorted.begin()) - (sorted.end() - last)));
  }
  return ranks;
}

}  // namespace

Ratio estimate_ratio(std::span<const double> numerators, std::span<const double> denominators) {
  assert(numerators.size() == denominators.size());
  const double count = static_cast<double>(numerators.size());
  const double total = sum(denominators);
  const double rough = sum(numerators) / total;
  double residuals = 0;
  double squares = 0;
  for (std::size_t i = 0; i < numerators.size(); ++i) {
    const double residual = numerators[i] - rough * denominators[i];
    residuals += residual;
    squares += residual * residual;
  }
  // The residuals sum to 0 but for rounding. Correcting for their sum lets equal samples give their value with no
  // error.
  const double variance = std::max(0.0, squares - residuals * residuals / count) / (count - 1);
  return {rough + residuals / total,
          count > 1 ? std::sqrt(variance * count) / total : std::numeric_limits<double>::quiet_NaN()};
}

Ratio estimate_mean(std::span<const double> values) {
  return estimate_ratio(values, std::vector<double>(values.size(), 1));
}

void linearise(std::span<double> numerators, std::span<const double> denominators) {
  assert(numerators.size() == denominators.size());
  const double total = sum(denominators);
  const double ratio = sum(numerators) / total;
  const double mean_denominator = total / static_cast<double>(numerators.size());
  const bool is_plain_mean =
      std::ranges::all_of(denominators, [&](double denominator) { return denominator == denominators[0]; });
  for (std::size_t i = 0; i < numerators.size(); ++i)
    numerators[i] = is_plain_mean ? numerators[i] / denominators[i]
                                  : ratio + (numerators[i] - ratio * denominators[i]) / mean_denominator;
}

Interval score_interval(Ratio estimate, Range range, double errors) {
  const double value = estimate.value;
  const double reach = errors * estimate.error;
  const double spread = range == Range::share ? value * (1 - value) : value;
  if (range == Range::any || !(spread > 0) || !(reach > 0)) return {value - reach, value + reach};
  const double k = reach * reach / spread;
  const double shrink = range == Range::share ? 1 + k : 1;
  const double high = (value + k / 2 + std::sqrt(reach * reach + k * k / 4)) / shrink;
  const double low = value * value / (shrink * high);  // from the product of the roots, which does not cancel
  const double high_in_range = range == Range::share ? std::min(high, 1.0) : high;
  return {std::min(low, value), std::max(high_in_range, value)};
}

double student_multiple(std::int64_t samples, double risk) {
  if (samples < 2) return std::numeric_limits<double>::quiet_NaN();
  return boost::math::quantile(complement(boost::math::students_t(static_cast<double>(samples - 1)), risk / 2));
}

double student_tail(std::int64_t samples, double errors) {
  return cdf(complement(boost::math::students_t(static_cast<double>(samples - 1)), errors));
}

double quantile(std::span<const double> sorted, double share) {
  assert(!sorted.empty());
  const double place = share * static_cast<double>(sorted.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)], place - std::floor(place));
}

double rank_correlation(std::span<const double> one, std::span<const double> other) {
  assert(one.size() == other.size());
  const std::vector<double> x = centred_ranks(one);
  const std::vector<double> y = centred_ranks(other);
  const auto dot = [](const auto& a, const auto& b) { return std::inner_product(a.begin(), a.end(), b.begin(), 0.0); };
  const double spread = std::sqrt(dot(x, x) * dot(y, y));
  return spread > 0 ? dot(x, y) / spread : 0;
}

double unseen_chance(double trials, double risk) { return -std::expm1(std::log(risk) / trials); }

double deviation_bound(double seen, double truth, double trials) {
  const auto term = [](double p, double q) { return p > 0 ? p * std::log(p / std::max(q, 0.0)) : 0; };
  return std::exp(-trials * (term(seen, truth) + term(1 - seen, 1 - truth)));
}

}  // namespace evram::analytics
