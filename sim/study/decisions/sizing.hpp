// The cheapest design that meets the goals. Replications go to the designs that could still change the answer.
#pragma once

#include <optional>
#include <vector>

#include "sim/study/decisions/design_evaluator.hpp"

namespace evram::study {

/// How sure an answer is once every test that it rests on has come out clear.
inline constexpr double sizing_confidence = 0.95;

/// Simulated costs closer than this share of the best are not worth telling apart.
inline constexpr double cost_indifference = 0.001;

/// One combination of the varied values.
struct Design {
  int number;  // among all combinations
  Observations goals;
  Observations trade_offs;
  Observation cost;
  std::int64_t replications = 0;  // 0 if it is untried, or was solved exactly
  bool tried = false;
  bool meets = false;  // every goal, as far as has been seen
  double doubt = 0;    // the p-value of `meets`
  bool clear = false;  // whether that p-value is small enough to rely on
};

struct Sizing {
  std::vector<Design> designs;  // those that were tried, cheapest first
  std::size_t candidates = 0;

  // These three hold indices in `designs`.
  std::optional<int> best;
  std::vector<int> rivals;  // others that might be the true answer
  std::vector<int> front;   // the Pareto front of cost and the trade-offs

  bool bisected = false;  // if so, the answer assumes that a larger value never does worse
  double confidence = 1;
  std::int64_t replications = 0;
};

Sizing size(const model::Search& search, Variants variants, EvaluationOptions options);

}  // namespace evram::study
