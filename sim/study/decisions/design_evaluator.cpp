#include "sim/study/decisions/design_evaluator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "sim/study/runner.hpp"

namespace evram::study {
namespace {

constexpr std::size_t ledger_bytes = 256 << 20;
constexpr int most_refusals = 4;

bool is_exact(const Observation& seen) { return seen.exact.has_value(); }

std::size_t row_bytes(const model::Scenario& scenario) {
  const engine::Plan plan(scenario);
  std::size_t columns = 0;
  for (const engine::Island& island : plan.islands()) columns += island.columns;
  return columns * sizeof(double);
}

std::optional<double> exact_value(const Outcome& outcome, const model::Metric& metric) {
  const Result* result = outcome.find(metric.path);
  if (metric.long_run && result && result->exact.points.empty())
    throw std::runtime_error(
        fmt::format("{} has no exact value: {}; use a measure that can be simulated", metric.path, result->exact.note));
  if (!result) return 0;
  const auto point = outcome.point_at(*result, metric.at);
  return point && !result->exact.points.empty() ? std::optional(result->exact.points[*point]) : std::nullopt;
}

}  // namespace

DesignEvaluator::DesignEvaluator(Variants variants, std::vector<model::Metric> metrics, EvaluationOptions means)
    : variants_(std::move(variants)),
      metrics_(std::move(metrics)),
      means_(std::move(means)),
      long_run_(std::ranges::any_of(metrics_, &model::Metric::long_run)) {}

std::vector<Observations> DesignEvaluator::observe(std::span<const int> numbers, std::int64_t replications) {
  std::vector<Observations> seen(numbers.size(), Observations(metrics_.size()));
  if (row_bytes_ == 0 && !numbers.empty()) {
    row_bytes_ = row_bytes(variants_(numbers.front()).scenario);
    most_batches_ = static_cast<int>(std::clamp<std::size_t>(ledger_bytes / row_bytes_, 50, 10'000));
  }
  for (std::size_t first = 0, count = 0; first < numbers.size(); first += count) {
    const std::size_t bytes = row_bytes_ * std::min<std::int64_t>(replications, most_batches_);
    count = std::min(std::clamp<std::size_t>(ledger_bytes / bytes, 1, 128), numbers.size() - first);
    observe_group(numbers.subspan(first, count), replications, std::span(seen).subspan(first, count));
  }
  return seen;
}

void DesignEvaluator::observe_group(std::span<const int> numbers, std::int64_t replications,
                                    std::span<Observations> seen) {
  const int count = static_cast<int>(numbers.size());
  std::vector<model::Experiment::Point> points(count);
  means_.threads.for_each(count, [&](int i) { points[i] = variants_(numbers[i]); });
  // A refusal may take the exact side seconds. So the first variant is tried for all, and after a few it is left alone.
  if (means_.exact != ExactUse::never && std::ssize(refused_) < most_refusals && !refused_.contains(numbers[0])) {
    if (solve(points[0].scenario, seen[0]) || long_run_ || means_.exact == ExactUse::beside) {
      means_.threads.in_order(count - 1, [&](int i) { solve(points[i + 1].scenario, seen[i + 1]); });
    } else {
      refused_.insert(numbers[0]);
    }
  }

  model::Experiment experiment;
  std::vector<Observations*> wanted;
  for (int i = 0; i < count; ++i) {
    if (means_.exact != ExactUse::beside && std::ranges::all_of(seen[i], is_exact)) continue;
    points[i].scenario.run.replications = replications;
    experiment.points.push_back(std::move(points[i])), wanted.push_back(&seen[i]);
  }
  if (!wanted.empty()) simulate(experiment, wanted);
}

bool DesignEvaluator::solve(const model::Scenario& scenario, Observations& seen) const {
  const exact::Options options{.budget = long_run_ ? exact::large_budget() : exact::small_budget(),
                               .long_run = long_run_,
                               .parallel = means_.threads.lend()};
  const Outcome outcome = conclude(scenario, exact::solve(scenario, options));
  for (std::size_t i = 0; i < metrics_.size(); ++i) seen[i].exact = exact_value(outcome, metrics_[i]);
  return std::ranges::all_of(seen, is_exact);
}

void DesignEvaluator::simulate(const model::Experiment& experiment, std::span<Observations* const> seen) {
  TallyStore ledger(experiment, true, most_batches_);
  std::vector<Outcome> blanks;
  std::vector<BatchRange> spans;
  for (int point = 0; point < ledger.point_count(); ++point)
    for (const int island :
         islands_behind(blanks.emplace_back(outline(experiment.points[point].scenario)), ledger.plan(point), metrics_))
      spans.push_back({point, island, 0, ledger.batches(point).count()});
  means_.fill ? means_.fill(ledger, spans) : study::simulate(ledger, spans, means_.threads);
  replications_ += ledger.point_count() * experiment.points.front().scenario.run.replications;
  means_.threads.for_each(ledger.point_count(), [&](int point) {
    const Estimator estimator(ledger, point);
    for (std::size_t i = 0; i < metrics_.size(); ++i) {
      if (metrics_[i].long_run) continue;
      Observation& own = (*seen[point])[i];
      const std::optional<double> exact = own.exact;
      own = study::observe(blanks[point], estimator, metrics_[i]);
      if (exact) own.exact = exact;
    }
  });
}

}  // namespace evram::study
