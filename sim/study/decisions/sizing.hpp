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

struct Design {
  int number;  // among all combinations
  Observations goals, trade_offs;
  Observation cost;
  std::int64_t replications = 0;
  bool tried = false, meets = false;
  double doubt = 0;  // of `meets`
  bool clear = false;
};

struct Sizing {
  std::vector<Design> designs;  // that were tried, cheapest first
  std::size_t candidates = 0;

  // Places in `designs`.
  std::optional<int> best;
  std::vector<int> rivals;  // that might be the true answer
  std::vector<int> front;   // that no other beats in cost and every trade-off

  bool bisected = false;  // so the answer assumes that more never hurts
  double confidence = 1;
  std::int64_t replications = 0;
};

Sizing size(const model::Search& search, Variants variants, EvaluationOptions means);

}  // namespace evram::study
