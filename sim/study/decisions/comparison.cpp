#include "sim/study/decisions/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace evram::study {
namespace {

double saving_of(const Observation& a, const Observation& b, const Observation& change) {
  if (!a.estimate || !b.estimate || !change.estimate || !(change.estimate->error > 0)) return std::nan("");
  return std::pow(std::hypot(a.estimate->error, b.estimate->error) / change.estimate->error, 2);
}

/// Bonferroni's test, over the metrics that differ at all.
bool are_distinct(const std::vector<Contrast>& contrasts) {
  double tests = 0, least = 1;
  for (const Contrast& contrast : contrasts) {
    if (finding_of(contrast.change) == Finding::same) continue;
    ++tests, least = std::min(least, 2 * doubt(contrast.change.as_simulated(), 0));
  }
  return tests > 0 && least * tests < 0.05;
}

}  // namespace

Finding finding_of(const Observation& change) {
  const auto [low, high] = change.as_simulated().interval();
  if (low == 0 && high == 0) return Finding::same;
  return low > 0 ? Finding::higher : high < 0 ? Finding::lower : Finding::unclear;
}

Comparison compare(Variants variants, const std::vector<model::Metric>& metrics, std::int64_t replications,
                   EvaluationOptions means) {
  const auto seen =
      DesignEvaluator(std::move(variants), metrics, std::move(means)).observe(std::vector{0, 1}, replications);
  Comparison comparison{.replications = replications};
  for (std::size_t i = 0; i < metrics.size(); ++i) {
    const Observation &a = seen[0][i], &b = seen[1][i], change = difference(a, b);
    comparison.contrasts.push_back({metrics[i], a, b, change, saving_of(a, b, change)});
  }
  comparison.distinct = are_distinct(comparison.contrasts);
  return comparison;
}

std::vector<Ranking> rank(Variants variants, const std::vector<model::SensitivityFactor>& levers, double share,
                          const std::vector<model::Metric>& metrics, std::int64_t replications,
                          EvaluationOptions means) {
  std::vector<int> numbers(1);
  for (const model::SensitivityFactor& lever : levers) numbers.resize(numbers.size() + lever.moves.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  const auto seen = DesignEvaluator(std::move(variants), metrics, std::move(means)).observe(numbers, replications);

  std::vector<Ranking> rankings;
  for (std::size_t i = 0; i < metrics.size(); ++i) {
    Ranking& ranking = rankings.emplace_back(Ranking{metrics[i], share, seen[0][i]});
    std::size_t number = 0;
    for (const model::SensitivityFactor& lever : levers) {
      Effect& effect = ranking.effects.emplace_back(Effect{lever});
      for (const model::SensitivityFactor::Move& move : lever.moves) {
        effect.changes.push_back(
            difference(ranking.base, seen[++number][i]).transformed(share / std::abs(move.share), 0));
        effect.size = std::fmax(effect.size, std::abs(effect.changes.back().value()));
      }
    }
    std::ranges::stable_sort(ranking.effects, std::greater(), &Effect::size);
  }
  return rankings;
}

}  // namespace evram::study
