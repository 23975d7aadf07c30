// Compares two scenarios on common random numbers, and ranks the inputs of one by how much each matters.
#pragma once

#include <vector>

#include "sim/model/uncertain.hpp"
#include "sim/study/decisions/design_evaluator.hpp"

namespace evram::study {

/// How B stands to A in one metric.
enum class Finding {
  same,     // in every replication
  unclear,  // the 95 % interval includes 0
  lower,
  higher,
};

/// Judges a difference by its estimate, or by its exact value if it has no estimate.
Finding finding_of(const Observation& change);

/// One metric in both scenarios.
struct Contrast {
  model::Metric metric;
  Observation a;
  Observation b;
  Observation change;  // B less A
  double saving;       // how many times the replications that independent runs would need; NaN if that cannot be told
};

struct Comparison {
  std::vector<Contrast> contrasts;
  bool distinct = false;  // by the estimates, at a risk of 5 % for all the metrics together
  std::int64_t replications = 0;
};

/// Variant 0 is A and variant 1 is B.
Comparison compare(Variants variants, const std::vector<model::Metric>& metrics, std::int64_t replications,
                   EvaluationOptions options);

/// What moving one input does to a metric.
struct Effect {
  model::SensitivityFactor lever;
  std::vector<Observation> changes;  // one for each move, scaled to a move by the ranking's `share`
  double size = 0;                   // the largest absolute change
};

struct Ranking {
  model::Metric metric;
  double share;  // by which each input is moved
  Observation base;
  std::vector<Effect> effects;  // largest first
};

/// Variant 0 is the scenario as it is, and the factors' moves follow in order. One ranking for each metric.
std::vector<Ranking> rank(Variants variants, const std::vector<model::SensitivityFactor>& factors, double share,
                          const std::vector<model::Metric>& metrics, std::int64_t replications,
                          EvaluationOptions options);

}  // namespace evram::study
