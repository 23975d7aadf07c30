// Whether an estimate and an exact value can both be right.
#pragma once

#include <cstdint>
#include <map>

#include "sim/study/estimate.hpp"

namespace evram::study {

/// From least to most worth a reader's attention.
enum class Agreement : std::uint8_t {
  unchecked,  // one side is missing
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

  Agreement judge(const Estimate& estimate, double exact);

 private:
  Agreement judge_rare(const Estimate& estimate, double exact) const;

  double risk_;
  std::map<int, double> multiples_;  // of the standard error, by sightings
};

}  // namespace evram::study
