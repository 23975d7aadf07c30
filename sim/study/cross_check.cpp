#include "sim/study/cross_check.hpp"

#include <algorithm>
#include <cmath>

namespace evram::study {
namespace {

using Form = Estimate::Form;

/// The relative error that an exact value itself may have.
constexpr double rounding = 1e-8;

}  // namespace

CrossCheck::CrossCheck(std::int64_t comparisons)
    : risk_(false_alarm_rate / static_cast<double>(std::max<std::int64_t>(comparisons, 1))) {}

Agreement CrossCheck::judge(const Estimate& estimate, double exact) {
  if (estimate.form == Form::undefined || std::isnan(exact)) return Agreement::unchecked;
  if (estimate.form == Form::unending) return std::isinf(exact) ? Agreement::agrees : Agreement::too_rare;
  if (std::isinf(exact)) return Agreement::disagrees;
  const double slack = rounding * std::abs(exact);
  const bool is_equal_but_for_rounding =
      estimate.form == Form::usual && std::abs(estimate.mean - exact) <= 1e-12 * std::abs(exact);
  if (estimate.mean == exact || is_equal_but_for_rounding) return Agreement::agrees;
  if (estimate.form == Form::settled)
    return std::abs(estimate.mean - exact) <= slack ? Agreement::agrees : Agreement::disagrees;
  if (estimate.samples < 2) return Agreement::unchecked;
  // A few replications that happen to give one value show nothing of its spread.
  const bool varies = estimate.error > slack || estimate.samples >= enough_sightings;
  if (estimate.sightings < std::min(enough_sightings, estimate.samples) || !varies) return judge_rare(estimate, exact);

  const auto [low, high] =
      analytics::score_interval({estimate.mean, estimate.error}, estimate.range, student_multiple(estimate.sightings));
  return exact >= low - slack && exact <= high + slack ? Agreement::agrees : Agreement::disagrees;
}

/// Judges an event that was seen too seldom for a standard error, by bounds that need none.
Agreement CrossCheck::judge_rare(const Estimate& estimate, double exact) const {
  if (exact == 0 && estimate.range != analytics::Range::any) return Agreement::disagrees;  // the impossible was seen
  if (estimate.trials == 0) return Agreement::too_rare;
  bool is_wrong = false;
  if (estimate.range == analytics::Range::share) {
    is_wrong = analytics::deviation_bound(estimate.mean, std::min(exact, 1 - rounding), estimate.trials) < risk_ / 2;
  } else {
    // The margin is wide because rare events may come in clusters.
    is_wrong = estimate.step > 0 && exact > 1000 * (estimate.mean + estimate.step);
  }
  return is_wrong ? Agreement::disagrees : Agreement::too_rare;
}

/// How many standard errors an interval reaches to each side. It is slow to compute, so each value is kept.
double CrossCheck::student_multiple(int sightings) {
  if (!multiples_.contains(sightings)) multiples_[sightings] = analytics::student_multiple(sightings, risk_);
  return multiples_.at(sightings);
}

}  // namespace evram::study
