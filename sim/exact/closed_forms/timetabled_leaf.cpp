#include "sim/exact/closed_forms/timetabled_leaf.hpp"

#include <algorithm>
#include <cmath>

namespace evram::exact {
namespace {

Expectations certainly(bool down) {
  Expectations expected;
  expected[down ? Figure::down : Figure::up] = 1;
  return expected;
}

}  // namespace

TimetabledLeaf::TimetabledLeaf(const model::Machine& machine, double horizon, analytics::Work& work)
    : starts_down_(machine.down[machine.start]) {
  std::vector<const model::Machine::Transition*> transitions(machine.states.size());
  for (const auto& transition : machine.transitions) transitions[transition.from] = &transition;

  // After as many steps as it has states, it is in its cycle or at its end.
  int state = machine.start;
  double seconds = 0;
  for (std::size_t steps = 0; transitions[state] && (seconds <= horizon * 3600 || steps < transitions.size()); ++steps) {
    work.spend(1000, "following a timetable");
    seconds += std::round(mean(transitions[state]->time) * 3600);
    if (machine.down[state] != machine.down[transitions[state]->to]) switches_.push_back(seconds / 3600);
    state = transitions[state]->to;
  }
  if (!transitions[state]) {
    long_run_ = certainly(machine.down[state]);
    return;
  }
  const int first = state;
  do {
    long_run_[machine.down[state] ? Figure::down : Figure::up] += mean(transitions[state]->time);
    if (machine.down[state] != machine.down[transitions[state]->to])
      ++long_run_[machine.down[state] ? Figure::restorations : Figure::failures];
  } while ((state = transitions[state]->to) != first);
  const double period = long_run_[Figure::up] + long_run_[Figure::down];
  for (double& figure : long_run_.figures) figure /= period;
}

Expectations TimetabledLeaf::at(double time) const {
  return certainly(starts_down_ != ((std::ranges::upper_bound(switches_, time) - switches_.begin()) % 2 == 1));
}

}  // namespace evram::exact
