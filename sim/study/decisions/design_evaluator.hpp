// Observes a few metrics in many variants of a scenario: exactly where it can, and otherwise on common random numbers.
#pragma once

#include <functional>
#include <set>
#include <span>
#include <vector>

#include "sim/study/observation.hpp"

namespace evram::study {

/// How exact values are used.
enum class ExactUse {
  never,
  instead,  // a variant whose metrics are all exact is not simulated
  beside,   // every variant is both solved and simulated
};

struct EvaluationOptions {
  const Threads& threads;
  ExactUse exact = ExactUse::instead;

  /// Simulates the given batches. If it is empty, they are simulated on `threads` alone.
  std::function<void(TallyStore&, const std::vector<BatchRange>&)> fill;
};

/// Makes a variant by its number, on any thread. Its text need only tell it from the others.
using Variants = std::function<model::Experiment::Point(int)>;

/// One for each metric.
using Observations = std::vector<Observation>;

class DesignEvaluator {
 public:
  DesignEvaluator(Variants variants, std::vector<model::Metric> metrics, EvaluationOptions options);

  /// Observes the variants with these numbers, in that order. Only the islands that the metrics lie on are simulated.
  /// Replications always count from the first, so a result does not depend on earlier calls.
  std::vector<Observations> observe(std::span<const int> numbers, std::int64_t replications);

  /// The replications that were simulated so far, over all variants.
  std::int64_t replications() const { return replications_; }

 private:
  void observe_group(std::span<const int> numbers, std::int64_t replications, std::span<Observations> observed);
  void solve_group(int first_number, std::span<const model::Experiment::Point> points,
                   std::span<Observations> observed);
  bool solve(const model::Scenario& scenario, Observations& observed) const;
  void simulate(const model::Experiment& experiment, std::span<Observations* const> observed);

  Variants variants_;
  std::vector<model::Metric> metrics_;
  EvaluationOptions options_;
  bool long_run_;              // whether any metric is a long-run value
  std::set<int> unsolved_;     // variants for which some metric had no exact value
  std::size_t row_bytes_ = 0;  // of one replication of the first variant
  int most_batches_ = 0;       // for one variant, to bound the memory
  std::int64_t replications_ = 0;
};

}  // namespace evram::study
