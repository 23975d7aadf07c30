#include "sim/engine/operations/fleets/departures.hpp"

#include <algorithm>
#include <cmath>

#include "sim/engine/core/clock.hpp"

namespace evram::engine {
namespace {

constexpr std::int64_t seconds_per_day = 86'400, seconds_per_week = 7 * seconds_per_day;

/// A time too long to count in seconds is as good as endless.
std::int64_t to_seconds(double hours) { return std::llround(std::min(hours * 3600, 1e18)); }

double to_hours(std::int64_t week, std::int64_t seconds) {
  return static_cast<double>(week * seconds_per_week + seconds) / 3600;
}

}  // namespace

Departures::Departures(const model::Timetable& timetable) : timetable_(&timetable), vehicles_before_{0} {
  for (const model::Duty& duty : timetable.duties) {
    const std::int64_t due = to_seconds(duty.leave);
    seconds_.push_back({due, due + to_seconds(duty.length), due + to_seconds(timetable.tolerated_delay)});
    vehicles_before_.push_back(vehicles_before_.back() + duty.count);
  }
}

void Departures::start() {
  week_ = 0;
  duty_ = 0;
  month_end_ = 0;
  look_up();
}

void Departures::pop() {
  ++duty_;
  if (duty_ == seconds_.size()) {
    duty_ = 0;
    ++week_;
  }
  look_up();
}

void Departures::look_up() {
  const Seconds& seconds = seconds_[duty_];
  next_.duty = &timetable_->duties[duty_];
  next_.name = timetable_->name_of(duty_);
  next_.due = to_hours(week_, seconds.due);
  next_.back = to_hours(week_, seconds.back);
  next_.deadline = to_hours(week_, seconds.deadline);
  next_.day = 7 * week_ + seconds.due / seconds_per_day;
  if (next_.due < month_end_) return;
  next_.season = timetable_->season[month_at(next_.due)];
  month_end_ = end_of_month(next_.due);
}

double Departures::time_after(int vehicles) const {
  const std::int64_t weekly = vehicles_before_.back();
  const std::int64_t place = vehicles_before_[duty_] + vehicles;
  const auto duty = std::ranges::upper_bound(vehicles_before_, place % weekly) - vehicles_before_.begin() - 1;
  return to_hours(week_ + place / weekly, seconds_[duty].due);
}

}  // namespace evram::engine
