// Two scenarios on common random numbers, and the inputs of one by how much each matters.
#pragma once

#include <vector>

#include "sim/model/uncertain.hpp"
#include "sim/study/decisions/design_evaluator.hpp"

namespace evram::study {

enum class Finding {
  same,     // in every replication
  unclear,  // the 95 % interval takes in 0
  lower,
  higher,
};

/// By the estimate, if the change has one.
Finding finding_of(const Observation& change);

struct Contrast {
  model::Metric metric;
  Observation a, b, change;
  double saving;  // how many times the replications that independent runs would need; NaN if that cannot be told
};

struct Comparison {
  std::vector<Contrast> contrasts;
  bool distinct = false;  // by the estimates, at a risk of 5 % for all the metrics together
  std::int64_t replications = 0;
};

/// Variant 0 is A and variant 1 is B.
Comparison compare(Variants variants, const std::vector<model::Metric>& metrics, std::int64_t replications,
                   EvaluationOptions means);

struct Effect {
  model::SensitivityFactor lever;
  std::vector<Observation> changes;  // one for each move, in proportion to a move by the ranking's `share`
  double size = 0;                   // of the larger
};

struct Ranking {
  model::Metric metric;
  double share;
  Observation base;
  std::vector<Effect> effects;  // largest first
};

/// Variant 0 is the scenario as it is, and the levers' moves follow in order. One ranking for each metric.
std::vector<Ranking> rank(Variants variants, const std::vector<model::SensitivityFactor>& levers, double share,
                          const std::vector<model::Metric>& metrics, std::int64_t replications,
                          EvaluationOptions means);

}  // namespace evram::study
