#include "sim/study/decisions/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace evram::study {
namespace {

/// The variance that the difference would have on independent random numbers, over the variance that it has.
double saving_of(const Observation& a, const Observation& b, const Observation& change) {
  if (!a.estimate || !b.estimate || !change.estimate || !(change.estimate->error > 0)) return std::nan("");
  return std::pow(std::hypot(a.estimate->error, b.estimate->error) / change.estimate->error, 2);
}

/// Bonferroni's test, over the metrics that differ at all.
bool are_distinct(const std::vector<Contrast>& contrasts) {
  int tests = 0;
  double least_p_value = 1;
  for (const Contrast& contrast : contrasts) {
    if (finding_of(contrast.change) == Finding::same) continue;
    ++tests;
    least_p_value = std::min(least_p_value, 2 * doubt(contrast.change.as_simulated(), 0));
  }
  return tests > 0 && least_p_value * tests < 0.05;
}

}  // namespace

Finding finding_of(const Observation& change) {
  const auto [low, high] = change.as_simulated().interval();
  if (low == 0 && high == 0) return Finding::same;
  if (low > 0) return Finding::higher;
  if (high < 0) return Finding::lower;
  return Finding::unclear;
}

Comparison compare(Variants variants, const std::vector<model::Metric>& metrics, std::int64_t replications,
                   EvaluationOptions options) {
  const auto observed =
      DesignEvaluator(std::move(variants), metrics, std::move(options)).observe(std::vector{0, 1}, replications);
  Comparison comparison{.replications = replications};
  for (std::size_t i = 0; i < metrics.size(); ++i) {
    const Observation& a = observed[0][i];
    const Observation& b = observed[1][i];
    const Observation change = difference(a, b);
    comparison.contrasts.push_back({metrics[i], a, b, change, saving_of(a, b, change)});
  }
  comparison.distinct = are_distinct(comparison.contrasts);
  return comparison;
}

std::vector<Ranking> rank(Variants variants, const std::vector<model::SensitivityFactor>& factors, double share,
                          const std::vector<model::Metric>& metrics, std::int64_t replications,
                          EvaluationOptions options) {
  std::vector<int> numbers(1);
  for (const model::SensitivityFactor& factor : factors) numbers.resize(numbers.size() + factor.moves.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  const auto observed =
      DesignEvaluator(std::move(variants), metrics, std::move(options)).observe(numbers, replications);

  std::vector<Ranking> rankings;
  for (std::size_t i = 0; i < metrics.size(); ++i) {
    Ranking& ranking = rankings.emplace_back(Ranking{metrics[i], share, observed[0][i]});
    std::size_t variant = 1;
    for (const model::SensitivityFactor& factor : factors) {
      Effect& effect = ranking.effects.emplace_back(Effect{factor});
      for (const model::SensitivityFactor::Move& move : factor.moves) {
        const Observation change = difference(ranking.base, observed[variant][i]);
        ++variant;
        effect.changes.push_back(change.transformed(share / std::abs(move.share), 0));
        effect.size = std::fmax(effect.size, std::abs(effect.changes.back().value()));
      }
    }
    std::ranges::stable_sort(ranking.effects, std::greater(), &Effect::size);
  }
  return rankings;
}

}  // namespace evram::study
