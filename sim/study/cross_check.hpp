// Whether an estimate and an exact value can both be right.
#pragma once

#include <cstdint>
#include <map>

#include "sim/study/estimate.hpp"

namespace evram::study {

/// In rising order of how much attention it deserves.
enum class Agreement : std::uint8_t {
  unchecked,  // the estimate or the exact value is missing
  too_rare,   // seen too seldom for its standard error to be trusted, and not plainly wrong
  agrees,
  disagrees,
};

/// The chance that a correct run reports any disagreement.
inline constexpr double false_alarm_rate = 0.001;

class CrossCheck {
 public:
  /// The false-alarm rate is divided among the comparisons (Bonferroni).
  explicit CrossCheck(std::int64_t comparisons);

  /// Tests whether the exact value lies in the estimate's interval at this comparison's share of the risk.
  Agreement judge(const Estimate& estimate, double exact);

 private:
  Agreement judge_rare(const Estimate& estimate, double exact) const;
  double student_multiple(int sightings);

  double risk_;                      // of a false alarm in one comparison
  std::map<int, double> multiples_;  // the values of student_multiple() that have been worked out
};

}  // namespace evram::study
