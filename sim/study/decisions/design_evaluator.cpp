#include "sim/study/decisions/design_evaluator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <stdexcept>
#include <utility>

#include "sim/study/runner.hpp"

namespace evram::study {
namespace {

/// Variants are simulated in groups whose tallies fit in this much memory.
constexpr std::size_t group_bytes = 256 << 20;

/// The exact side is no longer tried once it has failed on so many variants.
constexpr int most_unsolved = 4;

bool is_exact(const Observation& observed) { return observed.exact.has_value(); }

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
  if (!result) return 0;  // a measure of equipment that this variant lacks
  const auto point = outcome.point_at(*result, metric.at);
  if (!point || result->exact.points.empty()) return std::nullopt;
  return result->exact.points[*point];
}

}  // namespace

DesignEvaluator::DesignEvaluator(Variants variants, std::vector<model::Metric> metrics, EvaluationOptions options)
    : variants_(std::move(variants)),
      metrics_(std::move(metrics)),
      options_(std::move(options)),
      long_run_(std::ranges::any_of(metrics_, &model::Metric::long_run)) {}

std::vector<Observations> DesignEvaluator::observe(std::span<const int> numbers, std::int64_t replications) {
  std::vector<Observations> observed(numbers.size(), Observations(metrics_.size()));
  if (row_bytes_ == 0 && !numbers.empty()) {
    row_bytes_ = row_bytes(variants_(numbers.front()).scenario);
    most_batches_ = static_cast<int>(std::clamp<std::size_t>(group_bytes / row_bytes_, 50, 10'000));
  }
  std::size_t first = 0;
  while (first < numbers.size()) {
    const std::size_t bytes = row_bytes_ * std::min<std::int64_t>(replications, most_batches_);
    const std::size_t count = std::min(std::clamp<std::size_t>(group_bytes / bytes, 1, 128), numbers.size() - first);
    observe_group(numbers.subspan(first, count), replications, std::span(observed).subspan(first, count));
    first += count;
  }
  return observed;
}

void DesignEvaluator::observe_group(std::span<const int> numbers, std::int64_t replications,
                                    std::span<Observations> observed) {
  const int count = static_cast<int>(numbers.size());
  std::vector<model::Experiment::Point> points(count);
  options_.threads.for_each(count, [&](int i) { points[i] = variants_(numbers[i]); });
  if (options_.exact != ExactUse::never) solve_group(numbers[0], points, observed);

  model::Experiment experiment;
  std::vector<Observations*> wanted;
  for (int i = 0; i < count; ++i) {
    if (options_.exact != ExactUse::beside && std::ranges::all_of(observed[i], is_exact)) continue;
    points[i].scenario.run.replications = replications;
    experiment.points.push_back(std::move(points[i]));
    wanted.push_back(&observed[i]);
  }
  if (!wanted.empty()) simulate(experiment, wanted);
}

/// The exact side may take seconds to find that it has no answer. So the rest of a group is tried only if its first
/// variant was solved, or if exact values are wanted in any case.
void DesignEvaluator::solve_group(int first_number, std::span<const model::Experiment::Point> points,
                                  std::span<Observations> observed) {
  if (std::ssize(unsolved_) >= most_unsolved || unsolved_.contains(first_number)) return;
  const bool first_is_solved = solve(points[0].scenario, observed[0]);
  if (!first_is_solved && !long_run_ && options_.exact != ExactUse::beside) {
    unsolved_.insert(first_number);
    return;
  }
  const int others = static_cast<int>(points.size()) - 1;
  options_.threads.in_order(others, [&](int i) { solve(points[i + 1].scenario, observed[i + 1]); });
}

/// Fills in the exact values, and tells whether every metric has one.
bool DesignEvaluator::solve(const model::Scenario& scenario, Observations& observed) const {
  const exact::Options exact_options{.budget = long_run_ ? exact::large_budget() : exact::small_budget(),
                                     .long_run = long_run_,
                                     .parallel = options_.threads.lend()};
  const Outcome outcome = conclude(scenario, exact::solve(scenario, exact_options));
  for (std::size_t i = 0; i < metrics_.size(); ++i) observed[i].exact = exact_value(outcome, metrics_[i]);
  return std::ranges::all_of(observed, is_exact);
}

void DesignEvaluator::simulate(const model::Experiment& experiment, std::span<Observations* const> observed) {
  assert(observed.size() == experiment.points.size());
  TallyStore tallies(experiment, true, most_batches_);
  std::vector<Outcome> blanks;
  std::vector<BatchRange> ranges;
  for (int point = 0; point < tallies.point_count(); ++point) {
    blanks.push_back(outline(experiment.points[point].scenario));
    for (const int island : islands_behind(blanks.back(), tallies.plan(point), metrics_))
      ranges.push_back({point, island, 0, tallies.batches(point).count()});
  }
  if (options_.fill) {
    options_.fill(tallies, ranges);
  } else {
    study::simulate(tallies, ranges, options_.threads);
  }
  replications_ += tallies.point_count() * experiment.points.front().scenario.run.replications;
  options_.threads.for_each(tallies.point_count(), [&](int point) {
    const Estimator estimator(tallies, point);
    for (std::size_t i = 0; i < metrics_.size(); ++i) {
      if (metrics_[i].long_run) continue;
      Observation& own = (*observed[point])[i];
      const std::optional<double> exact = own.exact;
      own = study::observe(blanks[point], estimator, metrics_[i]);
      if (exact) own.exact = exact;
    }
  });
}

}  // namespace evram::study
