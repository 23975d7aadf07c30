#include "sim/model/block.hpp"

#include <algorithm>

namespace evram::model {

using std::ranges::all_of;
using std::ranges::any_of;

bool is_memoryless(const Block& block) {
  return all_of(block.leaves, [](const Leaf& leaf) {
    if (!leaf.machine) return is_memoryless(leaf.part.failure) && is_memoryless(leaf.part.repair);
    return all_of(leaf.machine->transitions, [](const auto& way) { return is_memoryless(way.time); });
  });
}

bool is_series(const Block& block) {
  return all_of(block.gates, [](const Gate& gate) { return gate.need == std::ssize(gate.members); });
}

bool can_fail(const Block& block) {
  const auto may_not_start = [](const Gate& gate) { return gate.standby && gate.standby->start_failure > 0; };
  return any_of(block.gates, may_not_start) || any_of(block.leaves, [](const Leaf& leaf) {
           if (!leaf.machine) return !is_never(leaf.part.failure);
           return std::ranges::count(leaf.machine->down, true) > 0;
         });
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

bool has_repairable_part(const Block& block) {
  return any_of(block.leaves, [](const Leaf& leaf) { return !is_never(leaf.part.repair); });
}

}  // namespace evram::model
