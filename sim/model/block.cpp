#include "sim/model/block.hpp"

#include <algorithm>

namespace evram::model {

using std::ranges::all_of;
using std::ranges::any_of;

bool is_memoryless(const Block& block) {
  return all_of(block.leaves, [](const Leaf& leaf) {
    if (leaf.part.maintenance) return false;
    if (!leaf.machine) return is_memoryless(leaf.part.failure) && is_memoryless(leaf.part.repair);
    return all_of(leaf.machine->transitions, [](const auto& transition) { return is_memoryless(transition.time); });
  });
}

bool is_series(const Block& block) {
  return all_of(block.gates, [](const Gate& gate) { return gate.need == std::ssize(gate.members); });
}

bool can_fail(const Block& block) {
  const auto may_not_start = [](const Gate& gate) { return gate.standby && gate.standby->start_failure > 0; };
  return any_of(block.gates, may_not_start) || any_of(block.leaves, [](const Leaf& leaf) {
           if (!leaf.machine) return !is_never(leaf.part.failure) || leaf.part.maintenance;
           return std::ranges::count(leaf.machine->down, true) > 0;
         });
}

int machines_with(const Block& block, int watch) {
  return static_cast<int>(std::ranges::count_if(block.leaves, [&](const Leaf& leaf) {
    return leaf.machine && std::ranges::count(leaf.machine->watches, block.watches[watch], &Machine::Watch::label) > 0;
  }));
}

int repairable_parts(const Block& block) {
  return static_cast<int>(
      std::ranges::count_if(block.leaves, [](const Leaf& leaf) { return !is_never(leaf.part.repair); }));
}

Cycle cycle_of(const Machine& timetable) {
  Cycle cycle;
  for (const auto& transition : timetable.transitions) {
    if (transition.from < timetable.transitions.back().to) continue;
    cycle.hours += mean(transition.time);
    if (timetable.down[transition.from]) cycle.down_hours += mean(transition.time);
    if (!timetable.down[transition.from] && timetable.down[transition.to]) ++cycle.outages;
  }
  return cycle;
}

bool has_machine(const Block& block) {
  return any_of(block.leaves, [](const Leaf& leaf) { return leaf.machine != nullptr; });
}

bool has_standby(const Block& block) {
  return any_of(block.gates, [](const Gate& gate) { return gate.standby.has_value(); });
}

bool has_use_clock(const Block& block) {
  return any_of(block.leaves, [](const Leaf& leaf) { return leaf.part.clock == Clock::use; });
}

bool has_repairable_part(const Block& block) { return repairable_parts(block) > 0; }

bool has_maintenance(const Block& block) {
  return any_of(block.leaves, [](const Leaf& leaf) { return leaf.part.maintenance.has_value(); });
}

bool has_part_costs(const Block& block) {
  return any_of(block.leaves, [](const Leaf& leaf) {
    return leaf.part.cost > 0 || (leaf.part.maintenance && leaf.part.maintenance->cost > 0);
  });
}

}  // namespace evram::model
