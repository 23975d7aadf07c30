#include "sim/exact/chains/state_rewards.hpp"

#include <algorithm>
#include <cassert>

namespace evram::exact {
namespace {

// Counts what depends on where a batch stands and on the grid. `chance` is that of the state.
void count_batch(const StateSpace& space, const State& state, const Batch& batch, double chance,
                 StateRewards& rewards) {
  const bool is_delivering = space.delivering(state, batch);
  const bool has_power = space.powered(state, space.units()[batch.unit].group);
  for (const int number : {batch.unit, batch.charger}) {
    if (number == none) continue;
    const Unit& unit = space.units()[number];
    const double share = chance * batch.count / space.submodel().groups[unit.group].size;
    rewards.units[number].all += share;
    if (is_delivering) rewards.units[number].delivering += share;
    Expectations& expected = rewards.groups[unit.group];
    if (unit.up && has_power) expected[Figure::powered] += share;
    if (!unit.wants_charger()) continue;
    expected[is_delivering ? Figure::charging : Figure::waiting] += share;
    if (!has_power) expected[Figure::waiting_in_outage] += share;
    if (is_queue(batch.place)) expected[Figure::queued_for_charger] += share;
  }
}

bool has_enough(const StateSpace& space, const State& state, int group) {
  int serving = 0;
  for (const Batch& batch : state) {
    const Unit& unit = space.units()[batch.unit];
    if (unit.group == group && unit.in_service()) serving += batch.count;
  }
  return serving >= space.submodel().groups[group].required;
}

void count_watches(const model::Block& block, const UnitState& state, double chance, Expectations& expected) {
  for (int leaf = 0; leaf < block.leaf_count(); ++leaf) {
    if (!block.leaves[leaf].machine) continue;
    for (const auto& watch : block.leaves[leaf].machine->watches) {
      if (!watch.states[state.leaves[leaf].phase]) continue;
      const auto label = std::ranges::find(block.watches, watch.label) - block.watches.begin();
      expected.watched[label] += chance;
    }
  }
}

// Counts what depends on the unit's own state alone.
void count_unit(const StateSpace& space, int number, StateRewards& rewards) {
  const Unit& unit = space.units()[number];
  const StateRewards::Occupancy occupancy = rewards.units[number];
  Expectations& expected = rewards.groups[unit.group];
  expected[unit.up ? Figure::up : Figure::down] += occupancy.all;
  if (unit.in_service()) expected[Figure::in_service] += occupancy.all;
  expected[Figure::repairing] += occupancy.all * unit.repairing;
  expected[Figure::queued_for_crew] += occupancy.all * unit.queued;
  if (unit.state->cause != none) expected.broken_by[unit.state->cause] += occupancy.all;
  if (!expected.levels.empty()) expected.levels[LadderPosition::of(unit.state->energy).level] += occupancy.all;
  count_watches(*space.submodel().groups[unit.group].block, *unit.state, occupancy.all, expected);
  for (const Move& move : space.units().moves(number)) {
    const double flow = occupancy.flow(move);
    expected[Figure::repair_requests] += flow * move.repair_requests;
    expected[Figure::parts_cost] += flow * move.parts_cost;
    if (move.completes_charge) expected[Figure::charges] += flow;
    if (space.units()[move.to].up != unit.up) expected[unit.up ? Figure::failures : Figure::restorations] += flow;
  }
}

}  // namespace

StateRewards state_rewards(const StateSpace& space, std::span<const double> probability) {
  assert(std::ssize(probability) >= space.size());  // a DenseTransient adds an entry for what has leaked
  const auto& groups = space.submodel().groups;
  StateRewards rewards{.units = std::vector<StateRewards::Occupancy>(space.units().size())};
  for (const Group& group : groups) {
    Expectations& expected = rewards.groups.emplace_back();
    expected.watched.resize(group.block->watches.size());
    if (group.ladder) expected.levels.resize(group.ladder->levels.size());
    if (group.tag == Tag::cause) expected.broken_by.resize(group.block->causes.size());
  }
  State state;
  for (int number = 0; number < space.size(); ++number) {
    if (probability[number] == 0) continue;
    space.read(number, state);
    for (const Batch& batch : state) count_batch(space, state, batch, probability[number], rewards);
    for (int group = 0; group < std::ssize(groups); ++group)
      if (groups[group].required > 0 && has_enough(space, state, group))
        rewards.groups[group][Figure::enough] += probability[number];
  }
  for (int unit = 0; unit < space.units().size(); ++unit) count_unit(space, unit, rewards);
  return rewards;
}

std::vector<double> shares(const StateSpace& space, int group, bool (*test)(const Unit&)) {
  std::vector<double> result(space.size());
  State state;
  for (int number = 0; number < space.size(); ++number) {
    space.read(number, state);
    for (const Batch& batch : state)
      for (const int unit : {batch.unit, batch.charger})
        if (unit != none && space.units()[unit].group == group && test(space.units()[unit]))
          result[number] += batch.count;
    result[number] /= space.submodel().groups[group].size;
  }
  return result;
}

}  // namespace evram::exact
