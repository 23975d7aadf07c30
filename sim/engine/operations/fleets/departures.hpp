// A timetable's departures in order, week after week.
#pragma once

#include <cstdint>
#include <vector>

#include "sim/model/operations.hpp"

namespace evram::engine {

/// One duty of the timetable, in one week.
struct Departure {
  const model::Duty* duty;
  int name;         // in Timetable::duty_names; -1 if it has none
  double due;       // when it should leave
  double back;      // if it leaves on time
  double deadline;  // after which it is missed
  std::int64_t day;
  double season;  // the month's factor on consumption
};

/// Times are counted in whole seconds, so that 06:20 is one number however it was reached, and never drifts.
class Departures {
 public:
  /// The timetable must outlive this.
  explicit Departures(const model::Timetable& timetable);

  void start();
  const Departure& next() const { return next_; }
  void pop();

  /// When a vehicle would leave that has so many others ahead of it, if none has a duty yet.
  double time_after(int vehicles) const;

 private:
  /// Since the start of the week.
  struct Seconds {
    std::int64_t due, back, deadline;
  };

  void look_up();

  const model::Timetable* timetable_;
  std::vector<Seconds> seconds_;               // by duty
  std::vector<std::int64_t> vehicles_before_;  // in the week, by duty; and then the whole week's

  std::int64_t week_ = 0;
  std::size_t duty_ = 0;
  double month_end_ = 0;
  Departure next_{};
};

}  // namespace evram::engine
