// Observes a few metrics in many variants of a scenario: exactly where it can, and otherwise on common random numbers.
#pragma once

#include <functional>
#include <set>
#include <span>
#include <vector>

#include "sim/study/observation.hpp"

namespace evram::study {

enum class ExactUse {
  never,
  instead,  // a variant whose metrics are all exact is not simulated
  beside,
};

struct EvaluationOptions {
  const Threads& threads;
  ExactUse exact = ExactUse::instead;
  std::function<void(TallyStore&, const std::vector<BatchRange>&)>
      fill;  // simulates the spans; by default on `threads` alone
};

/// Makes a variant by its number, on any thread. Its text need only tell it from the others.
using Variants = std::function<model::Experiment::Point(int)>;

/// One for each metric.
using Observations = std::vector<Observation>;

class DesignEvaluator {
 public:
  DesignEvaluator(Variants variants, std::vector<model::Metric> metrics, EvaluationOptions means);

  /// Only the islands that the metrics lie on are simulated.
  /// In the order of `numbers`. Replications always count from the first, so a result depends on nothing before it.
  std::vector<Observations> observe(std::span<const int> numbers, std::int64_t replications);

  /// Simulated so far, over all variants.
  std::int64_t replications() const { return replications_; }

 private:
  void observe_group(std::span<const int> numbers, std::int64_t replications, std::span<Observations> seen);
  bool solve(const model::Scenario& scenario, Observations& seen) const;
  void simulate(const model::Experiment& experiment, std::span<Observations* const> seen);

  Variants variants_;
  std::vector<model::Metric> metrics_;
  EvaluationOptions means_;
  bool long_run_;
  std::set<int> refused_;      // by the exact side
  std::size_t row_bytes_ = 0;  // of one replication of the first variant
  int most_batches_ = 0;
  std::int64_t replications_ = 0;
};

}  // namespace evram::study
