// The bound counts only leaves that can change whatever the rest is doing, because every combination of their states
// is sure to be reached.
#include "sim/exact/chains/size_bound.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "sim/exact/common/attempt.hpp"
#include "sim/exact/common/blocks.hpp"

namespace evram::exact {
namespace {

using model::Block;

// Flags the nodes that a standby can stop from ageing, or can fail as it starts them.
Flags held_in_reserve(const Block& block) {
  Flags held(block.node_count());
  for (int node = block.root(); node >= block.leaf_count(); --node) {
    const model::Gate& gate = block.gate(node);
    const bool holds = gate.standby && (gate.standby->idle_ageing == 0 || gate.standby->start_failure > 0);
    for (int place = 0; place < std::ssize(gate.members); ++place)
      if (held[node] || (holds && place > 0)) held[gate.members[place]] = true;
  }
  return held;
}

// Flags the parts that can fail at any moment.
Flags free_parts(const Block& block) {
  const Flags held = held_in_reserve(block);
  Flags free;
  for (int index = 0; index < block.leaf_count(); ++index) {
    const model::Leaf& leaf = block.leaves[index];
    const bool always_ages = !held[index] && leaf.part.clock == model::Clock::calendar;
    free.push_back(!leaf.machine && always_ages && !is_never(leaf.part.failure));
  }
  return free;
}

int reachable_states(const model::Machine& machine) {
  std::vector<std::vector<int>> successors(machine.states.size());
  for (const auto& transition : machine.transitions)
    if (!is_never(transition.time)) successors[transition.from].push_back(transition.to);
  Flags seen(successors.size());
  seen[machine.start] = true;
  std::vector<int> reached{machine.start};
  for (std::size_t next = 0; next < reached.size(); ++next) {
    for (const int to : successors[reached[next]]) {
      if (seen[to]) continue;
      seen[to] = true;
      reached.push_back(to);
    }
  }
  return std::ssize(reached);
}

// The logarithm of the number of ways to choose `count` things, with repeats and in no order, from exp(`log_kinds`).
double log_multisets(int count, double log_kinds) {
  if (log_kinds > 20) return count * log_kinds - log_factorial(count);
  const double kinds = std::exp(log_kinds);
  return log_factorial(count + kinds - 1) - log_factorial(count) - log_factorial(kinds - 1);
}

double log_block_states(const Block& block) {
  const Flags held = held_in_reserve(block);
  const Flags free = free_parts(block);
  std::vector<double> logs(block.leaves.size());
  for (int index = 0; index < block.leaf_count(); ++index) {
    const model::Leaf& leaf = block.leaves[index];
    if (free[index]) logs[index] = std::log(as_phases(leaf.part.failure).value_or(Phases{}).count + 1);
    if (leaf.machine && !held[index]) logs[index] = std::log(reachable_states(*leaf.machine));
  }
  for (const auto& [first, each, count] : block.copies) {
    const auto begin = logs.begin() + first;
    const double all = log_multisets(count, std::accumulate(begin, begin + each, 0.0));
    std::fill_n(begin, each * count, 0);
    *begin = all;
  }
  return std::accumulate(logs.begin(), logs.end(), 0.0);
}

// Bounds the states in which the block is up. It finds, greedily, parts that can all be down while the block is up.
// Then so can any subset of them.
double log_up_states(const Block& block) {
  constexpr int max_tries = 200;  // each evaluates the whole block
  Flags is_candidate = free_parts(block);
  for (const auto& [first, each, count] : block.copies) std::fill_n(is_candidate.begin() + first, each * count, false);
  Flags up;
  for (const auto& leaf : block.leaves) up.push_back(starts_up(leaf));
  int parts_down = 0;
  int tries = 0;
  for (int leaf = 0; leaf < block.leaf_count() && tries < max_tries; ++leaf) {
    if (!is_candidate[leaf]) continue;
    ++tries;
    up[leaf] = false;
    if (block_up(nodes_up(block, up))) {
      ++parts_down;
    } else {
      up[leaf] = true;
    }
  }
  return parts_down * std::numbers::ln2;
}

double log_energy_states(const Group& group) {
  return group.discharge.never() ? 0 : std::log(group.discharge.count + 1);
}

double log_group_states(const Group& group) {
  const double block = group.tag == Tag::first_life ? log_up_states(*group.block) : log_block_states(*group.block);
  return log_multisets(group.size, block + log_energy_states(group));
}

// Counts the orders of the queue for crews when every free part is down. It divides by the renumberings of identical
// units and copies, which leave a state the same.
double log_crew_orders(const Submodel& submodel, int workshop) {
  double parts = 0;
  double logs = 0;
  for (const Group& group : submodel.groups) {
    if (group.workshop != workshop || group.tag == Tag::first_life) {
      logs += log_group_states(group);
      continue;
    }
    const Block& block = *group.block;
    const Flags free = free_parts(block);
    for (int leaf = 0; leaf < block.leaf_count(); ++leaf)
      if (free[leaf] && !is_never(block.leaves[leaf].part.repair)) parts += group.size;
    logs += group.size * log_energy_states(group) - log_factorial(group.size);
    for (const auto& copies : block.copies) logs -= group.size * log_factorial(copies.count);
  }
  return logs + log_factorial(parts) - log_factorial(std::min<double>(parts, submodel.crews[workshop]));
}

// Counts the orders in which different fleets can stand in a station's queue when every vehicle needs charge.
double log_queue_orders(const Submodel& submodel, int station) {
  double vehicles = 0;
  double fleets = 0;
  double logs = 0;
  for (const Group& group : submodel.groups) {
    if (group.kind != model::Kind::fleet || group.station != station) continue;
    vehicles += group.size;
    ++fleets;
    logs -= log_factorial(group.size);
  }
  if (fleets < 2) return 0;
  return logs + log_factorial(vehicles) - submodel.groups[station].size * std::log(fleets);
}

// Writes a count from its logarithm. It rounds down, so that "at least" stays true.
std::string format_count(double log_count) {
  const double digits = log_count / std::numbers::ln10;
  if (digits < 7) return fmt::format("{}", fmt::group_digits(static_cast<int>(std::exp(log_count) + 1e-3)));
  const double exponent = std::floor(digits);
  return fmt::format("{:.1f}e{:.0f}", std::floor(std::pow(10, digits - exponent + 1)) / 10, exponent);
}

}  // namespace

double log_min_states(const Submodel& submodel) {
  double bound = 0;
  for (const Group& group : submodel.groups) bound += log_group_states(group);
  for (int workshop = 0; workshop < std::ssize(submodel.crews); ++workshop)
    bound = std::max(bound, log_crew_orders(submodel, workshop));
  for (int group = 0; group < std::ssize(submodel.groups); ++group)
    bound = std::max(bound, log_queue_orders(submodel, group));
  return bound;
}

void require_within_budget(double log_states, std::int64_t budget) {
  if (log_states <= std::log(budget + 0.5)) return;
  throw Unsolved(fmt::format("at least {} states, past the budget of {}; simulate it instead", format_count(log_states),
                             fmt::group_digits(budget)));
}

double require_chain(const Submodel& submodel, std::int64_t max_states) {
  for (const Group& group : submodel.groups) require_markovian(*group.block);
  const double log_states = log_min_states(submodel);
  require_within_budget(log_states, max_states);
  return log_states;
}

}  // namespace evram::exact
