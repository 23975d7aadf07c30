// Times of day, months, and sums over what repeats each week.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "sim/model/week.hpp"

namespace evram::engine {

/// Clock times go through this, so that 06:20 is one number however it was reached, and never drifts.
inline double on_the_second(double hours) { return std::round(hours * 3600) / 3600; }

/// The month that a time lies in, from 0 for January.
inline int month_at(double time) {
  const double hour = std::fmod(time, model::hours_per_year);
  return static_cast<int>(std::ranges::upper_bound(model::month_starts, hour) - model::month_starts.begin()) - 1;
}

inline double end_of_month(double time) {
  return std::floor(time / model::hours_per_year) * model::hours_per_year + model::month_starts[month_at(time) + 1];
}

/// The running integral of a weekly step function: hours on shift, expected arrivals, or the cost of a steady kW.
class WeeklySum {
 public:
  explicit WeeklySum(const model::Weekly& weekly);

  double until(double time) const;
  double between(double from, double to) const { return until(to) - until(from); }

  /// The first time at which the integral reaches `sum`; infinite if it never does.
  double reaches(double sum) const;

  /// The first time from `time` on at which the function is above 0, as it must be somewhere.
  double next_positive(double time) const;

 private:
  std::size_t step_at(double hour) const;

  model::Weekly weekly_;
  std::vector<double> sums_;  // at the start of each step, and then of the whole week
};

}  // namespace evram::engine
