#include "sim/exact/census.hpp"

#include <algorithm>

namespace evram::exact {
namespace {

using enum Figure;

// Counts what depends on where a batch stands and on the grid. `chance` is that of the state.
void count_batch(const StateSpace& space, const State& state, const Batch& batch, double chance, Census& census) {
  const bool flows = space.delivering(state, batch);
  const bool has_power = space.powered(state, space.units()[batch.unit].group);
  for (const int number : {batch.unit, batch.charger}) {
    if (number == none) continue;
    const Unit& unit = space.units()[number];
    const double share = chance * batch.count / space.slice().groups[unit.group].size;
    census.units[number].all += share;
    if (flows) census.units[number].delivering += share;
    Tally& tally = census.groups[unit.group];
    if (unit.up && has_power) tally[powered] += share;
    if (!unit.wants_charger()) continue;
    tally[flows ? charging : waiting] += share;
    if (!has_power) tally[waiting_in_outage] += share;
    if (is_line(batch.place)) tally[unplugged] += share;
  }
}

bool has_enough(const StateSpace& space, const State& state, int group) {
  int serving = 0;
  for (const Batch& batch : state)
    if (const Unit& unit = space.units()[batch.unit]; unit.group == group && unit.in_service()) serving += batch.count;
  return serving >= space.slice().groups[group].required;
}

void count_watches(const model::Block& block, const UnitState& state, double chance, Tally& tally) {
  for (int leaf = 0; leaf < block.leaf_count(); ++leaf) {
    if (!block.leaves[leaf].machine) continue;
    for (const auto& watch : block.leaves[leaf].machine->watches)
      if (watch.states[state.leaves[leaf].phase])
        tally.watched[std::ranges::find(block.watches, watch.label) - block.watches.begin()] += chance;
  }
}

// Counts what depends on the unit's own state alone.
void count_unit(const StateSpace& space, int number, Census& census) {
  const Unit& unit = space.units()[number];
  const Census::Presence presence = census.units[number];
  Tally& tally = census.groups[unit.group];
  tally[unit.up ? up : down] += presence.all;
  if (unit.in_service()) tally[in_service] += presence.all;
  tally[repairing] += presence.all * unit.repairing;
  tally[queued] += presence.all * unit.queued;
  if (unit.state->cause != none) tally.broken_by[unit.state->cause] += presence.all;
  if (!tally.levels.empty()) tally.levels[Rung::of(unit.state->energy).level] += presence.all;
  count_watches(*space.slice().groups[unit.group].block, *unit.state, presence.all, tally);
  for (const Move& move : space.units().moves(number)) {
    const double flow = presence.flow(move);
    tally[sent] += flow * move.sent;
    tally[spent] += flow * move.spent;
    if (move.completes_charge) tally[charges] += flow;
    if (space.units()[move.to].up != unit.up) tally[unit.up ? failures : restorations] += flow;
  }
}

}  // namespace

Census take_census(const StateSpace& space, std::span<const double> probability) {
  const auto& groups = space.slice().groups;
  Census census{.units = std::vector<Census::Presence>(space.units().size())};
  for (const Group& group : groups) {
    Tally& tally = census.groups.emplace_back();
    tally.watched.resize(group.block->watches.size());
    if (group.ladder) tally.levels.resize(group.ladder->levels.size());
    if (group.follow == Follow::cause) tally.broken_by.resize(group.block->causes.size());
  }
  State state;
  for (int number = 0; number < space.size(); ++number) {
    if (probability[number] == 0) continue;
    space.read(number, state);
    for (const Batch& batch : state) count_batch(space, state, batch, probability[number], census);
    for (int group = 0; group < std::ssize(groups); ++group)
      if (groups[group].required > 0 && has_enough(space, state, group))
        census.groups[group][enough] += probability[number];
  }
  for (int unit = 0; unit < space.units().size(); ++unit) count_unit(space, unit, census);
  return census;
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
    result[number] /= space.slice().groups[group].size;
  }
  return result;
}

}  // namespace evram::exact
