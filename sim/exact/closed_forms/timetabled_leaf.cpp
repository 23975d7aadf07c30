#include "sim/exact/closed_forms/timetabled_leaf.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace evram::exact {
namespace {

// The one transition out of each state; null for a last state.
using NextSteps = std::vector<const model::Machine::Transition*>;

constexpr double seconds_per_hour = 3600;

Expectations certainly(bool down) {
  Expectations expected;
  expected[down ? Figure::down : Figure::up] = 1;
  return expected;
}

// The averages over the cycle that `first` lies on.
Expectations over_cycle(const model::Machine& machine, const NextSteps& steps, int first) {
  Expectations expected;
  int state = first;
  do {
    const model::Machine::Transition& step = *steps[state];
    const bool is_down = machine.down[state];
    expected[is_down ? Figure::down : Figure::up] += mean(step.time);
    if (is_down != machine.down[step.to]) ++expected[is_down ? Figure::restorations : Figure::failures];
    state = step.to;
  } while (state != first);
  const double period = expected[Figure::up] + expected[Figure::down];
  for (double& figure : expected.figures) figure /= period;
  return expected;
}

}  // namespace

TimetabledLeaf::TimetabledLeaf(const model::Machine& machine, double horizon, analytics::Work& work)
    : starts_down_(machine.down[machine.start]) {
  assert(machine.is_timetable);
  NextSteps steps(machine.states.size());
  for (const auto& transition : machine.transitions) steps[transition.from] = &transition;

  // Follow it past the horizon, and for at least as many steps as it has states. It is then in its cycle or at its end.
  // Time is summed in whole seconds, so that no rounding error builds up.
  int state = machine.start;
  double seconds = 0;
  for (std::size_t taken = 0; steps[state] && (seconds <= horizon * seconds_per_hour || taken < steps.size());
       ++taken) {
    work.spend(1000, "following a timetable");
    const model::Machine::Transition& step = *steps[state];
    seconds += std::round(mean(step.time) * seconds_per_hour);
    if (machine.down[state] != machine.down[step.to]) switches_.push_back(seconds / seconds_per_hour);
    state = step.to;
  }
  long_run_ = steps[state] ? over_cycle(machine, steps, state) : certainly(machine.down[state]);
}

Expectations TimetabledLeaf::at(double time) const {
  const auto switches_so_far = std::ranges::upper_bound(switches_, time) - switches_.begin();
  const bool is_as_at_start = switches_so_far % 2 == 0;
  return certainly(is_as_at_start ? starts_down_ : !starts_down_);
}

}  // namespace evram::exact
