#include "sim/engine/core/clock.hpp"

#include "sim/engine/core/event_queue.hpp"

namespace evram::engine {
namespace {

using model::hours_per_week;

constexpr double rounding = 1e-9;  // hours

}  // namespace

WeeklySum::WeeklySum(const model::Weekly& weekly) : weekly_(weekly), sums_{0} {
  for (std::size_t i = 0; i < weekly.steps.size(); ++i)
    sums_.push_back(sums_.back() + weekly.steps[i].value * (weekly.end_of(i) - weekly.steps[i].from));
}

std::size_t WeeklySum::step_at(double hour) const {
  return std::ranges::upper_bound(weekly_.steps, std::max(hour, 0.0), {}, &model::Weekly::Step::from) -
         weekly_.steps.begin() - 1;
}

double WeeklySum::until(double time) const {
  if (weekly_.is_constant()) return weekly_.steps[0].value * time;
  const double weeks = std::floor(time / hours_per_week);
  const double hour = time - weeks * hours_per_week;
  const std::size_t i = step_at(hour);
  return weeks * sums_.back() + sums_[i] + weekly_.steps[i].value * (hour - weekly_.steps[i].from);
}

double WeeklySum::reaches(double sum) const {
  if (sums_.back() == 0 || sum == never) return never;
  if (weekly_.is_constant()) return sum / weekly_.steps[0].value;
  // A job that fills a shift must end with it, and not spill into the next by a rounding error.
  const double short_of = std::max(sum - rounding, 0.0);
  const double weeks = std::floor(short_of / sums_.back());
  const double within = std::clamp(short_of - weeks * sums_.back(), 0.0, std::nextafter(sums_.back(), 0.0));
  const std::size_t i = std::ranges::upper_bound(sums_, within) - sums_.begin() - 1;
  const double hour = weekly_.steps[i].from + (sum - weeks * sums_.back() - sums_[i]) / weekly_.steps[i].value;
  return weeks * hours_per_week + std::min(hour, weekly_.end_of(i));
}

double WeeklySum::next_positive(double time) const {
  double week = std::floor((time + rounding) / hours_per_week) * hours_per_week;
  std::size_t i = step_at(time + rounding - week);
  if (weekly_.steps[i].value > 0) return time;
  while (weekly_.steps[i].value == 0) {
    i = (i + 1) % weekly_.steps.size();
    if (i == 0) week += hours_per_week;
  }
  return on_the_second(week + weekly_.steps[i].from);
}

}  // namespace evram::engine
