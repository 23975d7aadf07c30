// The running integral of a weekly step function, for a reader who only moves forward and so needs no search.
#pragma once

#include <cmath>

#include "sim/engine/core/event_queue.hpp"
#include "sim/model/week.hpp"

namespace evram::engine {

class WeeklyCursor {
 public:
  /// At time 0. The function must outlive the cursor.
  explicit WeeklyCursor(const model::Weekly& weekly)
      : weekly_(&weekly), weekly_sum_(weekly.mean() * model::hours_per_week) {
    enter_step();
  }

  /// The integral from 0 to `time`.
  double until(double time) {
    while (time > to_) next_step();
    return sum_before_ + value_ * (time - from_);
  }

  /// The time at which the integral passes `sum`; infinite if it never does. The function must not be negative.
  double reaches(double sum) {
    if (sum >= sum_after_ && !move_to(sum)) return never;
    return from_ + (sum - sum_before_) * pace_;
  }

 private:
  bool move_to(double sum) {
    if (weekly_sum_ == 0) return false;
    if (sum - sum_after_ > weekly_sum_) skip_weeks(std::floor((sum - sum_after_) / weekly_sum_));
    while (sum >= sum_after_) next_step();
    return true;
  }

  void skip_weeks(double weeks) {
    week_start_ += weeks * model::hours_per_week;
    sum_before_ += weeks * weekly_sum_;
    enter_step();
  }

  void next_step() {
    sum_before_ = sum_after_;
    ++step_;
    if (step_ == weekly_->steps.size()) {
      step_ = 0;
      week_start_ += model::hours_per_week;
    }
    enter_step();
  }

  void enter_step() {
    const auto [from, value] = weekly_->steps[step_];
    value_ = value;
    pace_ = 1 / value;
    from_ = week_start_ + from;
    to_ = week_start_ + weekly_->end_of(step_);
    sum_after_ = sum_before_ + value * (weekly_->end_of(step_) - from);
  }

  const model::Weekly* weekly_;
  double weekly_sum_;
  double week_start_ = 0;

  // The step that the cursor is in.
  std::size_t step_ = 0;
  double from_ = 0, to_ = 0, value_ = 0, pace_ = 0;
  double sum_before_ = 0, sum_after_ = 0;
};

}  // namespace evram::engine
