#include "sim/exact/switching.hpp"

#include <algorithm>
#include <cmath>

namespace evram::exact {
namespace {

Tally certainly(bool down) {
  Tally tally;
  tally[down ? Figure::down : Figure::up] = 1;
  return tally;
}

}  // namespace

Switching::Switching(const model::Machine& machine, double horizon, analytics::Work& work)
    : starts_down_(machine.down[machine.start]) {
  std::vector<const model::Machine::Transition*> ways(machine.states.size());
  for (const auto& way : machine.transitions) ways[way.from] = &way;

  // After as many steps as it has states, it is in its cycle or at its end.
  int state = machine.start;
  double seconds = 0;
  for (std::size_t steps = 0; ways[state] && (seconds <= horizon * 3600 || steps < ways.size()); ++steps) {
    work.spend(1000, "following a timetable");
    seconds += std::round(mean(ways[state]->time) * 3600);
    if (machine.down[state] != machine.down[ways[state]->to]) switches_.push_back(seconds / 3600);
    state = ways[state]->to;
  }
  if (!ways[state]) {
    long_run_ = certainly(machine.down[state]);
    return;
  }
  const int first = state;
  do {
    long_run_[machine.down[state] ? Figure::down : Figure::up] += mean(ways[state]->time);
    if (machine.down[state] != machine.down[ways[state]->to])
      ++long_run_[machine.down[state] ? Figure::restorations : Figure::failures];
  } while ((state = ways[state]->to) != first);
  const double period = long_run_[Figure::up] + long_run_[Figure::down];
  for (double& figure : long_run_.figures) figure /= period;
}

Tally Switching::at(double time) const {
  return certainly(starts_down_ != ((std::ranges::upper_bound(switches_, time) - switches_.begin()) % 2 == 1));
}

}  // namespace evram::exact
