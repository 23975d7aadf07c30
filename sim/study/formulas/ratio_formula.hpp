// How each measure is made from the engine's sums.
#pragma once

#include "analytics/statistics.hpp"
#include "sim/engine/plan/plan.hpp"
#include "sim/study/formulas/weighted_sum.hpp"

namespace evram::study {

/// The measure is the expectation of the numerator over that of the denominator, in the row of its subject's island.
struct RatioFormula {
  WeightedSum numerator, denominator;
  double step = 0;  // what one sighting could add to the numerator of a nonnegative measure, to bound one never seen
};

/// `point` is on the measure's curve, or 0.
RatioFormula formula_of(const engine::Plan& plan, const model::Measure& measure, int point);

/// The range within which a measure's interval is kept.
analytics::Range range_of(model::Quantity quantity);

/// The stations whose uptime the UK rule judges together with this one's, and this one.
std::vector<int> network_of(const engine::Plan& plan, int station);

}  // namespace evram::study
