#include "sim/study/decisions/uncertainty.hpp"

#include <algorithm>
#include <boost/math/distributions/gamma.hpp>
#include <boost/math/distributions/lognormal.hpp>
#include <boost/math/distributions/triangular.hpp>
#include <cassert>
#include <cmath>
#include <numeric>
#include <utility>

#include "sim/engine/core/random.hpp"

namespace evram::study {
namespace {

double quantile_of(const model::Distribution& distribution, double chance) {
  namespace math = boost::math;
  const auto lognormal = [&](model::Lognormal d) {
    const double variance = std::log1p(std::pow(d.sd / d.mean, 2));
    return quantile(math::lognormal(std::log(d.mean) - variance / 2, std::sqrt(variance)), chance);
  };
  const auto gamma = [&](model::Gamma d) {
    return quantile(math::gamma_distribution<>(std::pow(d.mean / d.sd, 2), d.sd * d.sd / d.mean), chance);
  };
  return std::visit(
      model::Overloaded{lognormal, gamma, [&](model::Uniform d) { return std::lerp(d.low, d.high, chance); },
                        [&](model::Triangular d) { return quantile(math::triangular(d.low, d.mode, d.high), chance); }},
      distribution);
}

/// The variance of the draws' values is the parameters' plus the noise's, by the law of total variance.
void summarise(Spread& spread, std::vector<double> values, double noise_variance) {
  const int count = static_cast<int>(values.size());
  spread.mean = unbounded_estimate(analytics::estimate_mean(values), count);
  if (std::ranges::min(values) >= 0 && !spread.metric.unit.starts_with("money"))  // only money can fall below 0
    spread.mean.low = std::max(spread.mean.low, 0.0);
  if (spread.metric.unit == "1" && std::ranges::max(values) <= 1) spread.mean.high = std::min(spread.mean.high, 1.0);
  const double mean = spread.mean.mean;
  const double variance = spread.mean.error * spread.mean.error * count;
  spread.noise = std::sqrt(noise_variance);
  spread.sd = std::sqrt(std::max(0.0, variance - noise_variance));
  // The values are drawn towards their mean until they have only the parameters' variance.
  const double shrink = variance > 0 ? spread.sd / std::sqrt(variance) : 1;
  for (double& value : values) value = std::lerp(mean, value, shrink);
  std::ranges::sort(values);
  spread.low = analytics::quantile(values, 0.05);
  spread.high = analytics::quantile(values, 0.95);
  spread.median = analytics::quantile(values, 0.5);
}

Spread spread_of(const model::Metric& metric, const Observations& observed, const std::vector<Draw>& draws) {
  const double nan = std::nan("");
  Spread spread{metric, {}, 0, {nan, nan, nan, nan, Estimate::Form::undefined}, nan, nan, nan, nan, nan};
  std::vector<double> values;
  std::vector<std::vector<double>> inputs(draws.front().multiples.size());
  double noise = 0;
  for (std::size_t i = 0; i < draws.size(); ++i) {
    const Observation& own = observed[i];
    spread.values.push_back(own.value());
    if (!std::isfinite(own.value())) continue;
    values.push_back(own.value());
    for (std::size_t k = 0; k < inputs.size(); ++k) inputs[k].push_back(draws[i].multiples[k]);
    if (!own.exact && own.estimate && own.estimate->error > 0) noise += std::pow(own.estimate->error, 2);
  }
  spread.defined = static_cast<int>(values.size());
  if (spread.defined > 1) summarise(spread, values, noise / spread.defined);
  for (const auto& input : inputs) spread.correlations.push_back(analytics::rank_correlation(input, values));
  return spread;
}

}  // namespace

std::vector<Draw> draw(const std::vector<model::Uncertain>& parameters, int count, std::uint64_t seed) {
  std::vector<Draw> draws(count);
  for (int i = 0; i < count; ++i)
    draws[i].seed = engine::Generator({seed, i}, engine::stream_name("run", "", "draw"))();
  for (const model::Uncertain& parameter : parameters) {
    engine::Generator generator({seed, 0}, engine::stream_name("parameters", parameter.name, "draws"));
    // Sorting by a random key shuffles alike in every standard library, which std::shuffle does not.
    std::vector<std::pair<std::uint64_t, double>> shuffled(count);
    for (int i = 0; i < count; ++i) shuffled[i] = {generator(), (i + generator.uniform()) / count};
    std::ranges::sort(shuffled);
    for (int i = 0; i < count; ++i)
      draws[i].multiples.push_back(quantile_of(parameter.distribution, std::min(shuffled[i].second, 1 - 1e-16)));
  }
  return draws;
}

Uncertainty propagate(Variants variants, std::vector<model::Uncertain> parameters, std::vector<Draw> draws,
                      const std::vector<model::Metric>& metrics, std::int64_t replications, EvaluationOptions options) {
  assert(!draws.empty());
  std::vector<int> numbers(draws.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  DesignEvaluator evaluator(std::move(variants), metrics, std::move(options));
  const std::vector<Observations> observed = evaluator.observe(numbers, replications);
  Uncertainty uncertainty{std::move(parameters), std::move(draws)};
  if (evaluator.replications() > 0) uncertainty.replications = replications;
  for (std::size_t i = 0; i < metrics.size(); ++i) {
    Observations column(observed.size());
    std::ranges::transform(observed, column.begin(), [&](const Observations& row) { return row[i]; });
    uncertainty.spreads.push_back(spread_of(metrics[i], column, uncertainty.draws));
  }
  return uncertainty;
}

}  // namespace evram::study
