#include "sim/exact/chains/state_rewards.hpp"

#include <algorithm>

namespace evram::exact {
namespace {

using enum Figure;

// Counts what depends on where a batch stands and on the grid. `chance` is that of the state.
void count_batch(const StateSpace& space, const State& state, const Batch& batch, double chance, StateRewards& rewards) {
  const bool flows = space.delivering(state, batch);
  const bool has_power = space.powered(state, space.units()[batch.unit].group);
  for (const int number : {batch.unit, batch.charger}) {
    if (number == none) continue;
    const Unit& unit = space.units()[number];
    const double share = chance * batch.count / space.submodel().groups[unit.group].size;
    rewards.units[number].all += share;
    if (flows) rewards.units[number].delivering += share;
    Expectations& expected = rewards.groups[unit.group];
    if (unit.up && has_power) expected[powered] += share;
    if (!unit.wants_charger()) continue;
    expected[flows ? charging : waiting] += share;
    if (!has_power) expected[waiting_in_outage] += share;
    if (is_line(batch.place)) expected[queued_for_charger] += share;
  }
}

bool has_enough(const StateSpace& space, const State& state, int group) {
  int serving = 0;
  for (const Batch& batch : state)
    if (const Unit& unit = space.units()[batch.unit]; unit.group == group && unit.in_service()) serving += batch.count;
  return serving >= space.submodel().groups[group].required;
}

void count_watches(const model::Block& block, const UnitState& state, double chance, Expectations& expected) {
  for (int leaf = 0; leaf < block.leaf_count(); ++leaf) {
    if (!block.leaves[leaf].machine) continue;
    for (const auto& watch : block.leaves[leaf].machine->watches)
      if (watch.states[state.leaves[leaf].phase])
        expected.watched[std::ranges::find(block.watches, watch.label) - block.watches.begin()] += chance;
  }
}

// Counts what depends on the unit's own state alone.
void count_unit(const StateSpace& space, int number, StateRewards& rewards) {
  const Unit& unit = space.units()[number];
  const StateRewards::Occupancy occupancy = rewards.units[number];
  Expectations& expected = rewards.groups[unit.group];
  expected[unit.up ? up : down] += occupancy.all;
  if (unit.in_service()) expected[in_service] += occupancy.all;
  expected[repairing] += occupancy.all * unit.repairing;
  expected[queued_for_crew] += occupancy.all * unit.queued;
  if (unit.state->cause != none) expected.broken_by[unit.state->cause] += occupancy.all;
  if (!expected.levels.empty()) expected.levels[LadderPosition::of(unit.state->energy).level] += occupancy.all;
  count_watches(*space.submodel().groups[unit.group].block, *unit.state, occupancy.all, expected);
  for (const Move& move : space.units().moves(number)) {
    const double flow = occupancy.flow(move);
    expected[repair_requests] += flow * move.repair_requests;
    expected[parts_cost] += flow * move.parts_cost;
    if (move.completes_charge) expected[charges] += flow;
    if (space.units()[move.to].up != unit.up) expected[unit.up ? failures : restorations] += flow;
  }
}

}  // namespace

StateRewards state_rewards(const StateSpace& space, std::span<const double> probability) {
  const auto& groups = space.submodel().groups;
  StateRewards rewards{.units = std::vector<StateRewards::Occupancy>(space.units().size())};
  for (const Group& group : groups) {
    Expectations& expected = rewards.groups.emplace_back();
    expected.watched.resize(group.block->watches.size());
    if (group.ladder) expected.levels.resize(group.ladder->levels.size());
    if (group.follow == Follow::cause) expected.broken_by.resize(group.block->causes.size());
  }
  State state;
  for (int number = 0; number < space.size(); ++number) {
    if (probability[number] == 0) continue;
    space.read(number, state);
    for (const Batch& batch : state) count_batch(space, state, batch, probability[number], rewards);
    for (int group = 0; group < std::ssize(groups); ++group)
      if (groups[group].required > 0 && has_enough(space, state, group))
        rewards.groups[group][enough] += probability[number];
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
