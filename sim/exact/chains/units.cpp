#include "sim/exact/chains/units.hpp"

#include <algorithm>
#include <cassert>
#include <span>
#include <utility>

namespace evram::exact {
namespace {

using model::Block;

std::span<const LeafState> copy_of(const std::vector<LeafState>& leaves, const model::Copies& copies, int index) {
  return std::span(leaves).subspan(copies.first_leaf + index * copies.leaves_each, copies.leaves_each);
}

// Lumps states that differ only in which copy is which, by putting the copies in sorted order.
void sort_copies(const Block& block, std::vector<LeafState>& leaves) {
  for (const model::Copies& copies : block.copies) {
    std::vector<std::span<const LeafState>> order(copies.count);
    for (int index = 0; index < copies.count; ++index) order[index] = copy_of(leaves, copies, index);
    if (std::ranges::is_sorted(order, std::ranges::lexicographical_compare)) continue;
    std::ranges::stable_sort(order, std::ranges::lexicographical_compare);
    std::vector<LeafState> sorted;
    for (const auto copy : order) sorted.insert(sorted.end(), copy.begin(), copy.end());
    std::ranges::copy(sorted, leaves.begin() + copies.first_leaf);
  }
}

// How many leaves each one stands for: the first of a run of equal copies moves for them all.
std::vector<double> multiplicities(const Block& block, const std::vector<LeafState>& leaves) {
  std::vector<double> weights(leaves.size(), 1);
  for (const model::Copies& copies : block.copies) {
    int end = 0;
    for (int first = 0; first < copies.count; first = end) {
      const auto pattern = copy_of(leaves, copies, first);
      while (end < copies.count && std::ranges::equal(pattern, copy_of(leaves, copies, end))) ++end;
      const auto run = weights.begin() + copies.first_leaf + first * copies.leaves_each;
      std::for_each_n(run, copies.leaves_each, [&](double& weight) { weight *= end - first; });
      std::fill(run + copies.leaves_each, run + (end - first) * copies.leaves_each, 0);
    }
  }
  return weights;
}

}  // namespace

// A move that is being worked out, and the state that it leads to.
struct Units::Step {
  UnitState state;
  Move move;
  Flags up;  // of the state's nodes
};

std::size_t Units::Hash::operator()(const UnitState& state) const {
  std::uint64_t hash = state.group;
  const auto mix = [&](std::uint32_t high, std::uint32_t low) {
    hash = (hash ^ (hash >> 29) ^ ((std::uint64_t{high} << 32) | low)) * 0x9e3779b97f4a7c15;
  };
  mix(state.energy, state.cause);
  for (const LeafState leaf : state.leaves) mix(leaf.ticket, leaf.phase);
  return hash;
}

Units::Units(const Submodel& submodel, analytics::Work& work) : submodel_(submodel), work_(work) {
  for (const Group& group : submodel.groups) {
    auto& by_leaf = phases_.emplace_back();
    for (const auto& [cause, part, machine] : group.block->leaves) {
      const std::string& name = group.block->causes[cause];
      by_leaf.push_back({require_phases(part.failure, name, "failure"), require_phases(part.repair, name, "repair")});
    }
  }
}

bool Units::leaf_up(const UnitState& state, int leaf) const {
  const auto& machine = block(state).leaves[leaf].machine;
  const int phase = state.leaves[leaf].phase;
  return machine ? !machine->down[phase] : phase < phases_[state.group][leaf].failure.count;
}

Flags Units::leaves_up(const UnitState& state) const {
  Flags up(state.leaves.size());
  for (int leaf = 0; leaf < std::ssize(up); ++leaf) up[leaf] = leaf_up(state, leaf);
  return up;
}

Unit Units::summarise(const UnitState& state) const {
  const Flags up = nodes_up(block(state), leaves_up(state));
  const Group& group = submodel_.groups[state.group];
  const bool needs_charge = group.ladder ? LadderPosition::of(state.energy).mode == LadderPosition::charging
                                         : state.energy >= group.discharge.count;
  Unit unit{&state, state.group, block_up(up), needs_charge};
  for (int leaf = 0; leaf < std::ssize(state.leaves); ++leaf) {
    if (up[leaf] || phases_[state.group][leaf].repair.never()) continue;
    if (state.leaves[leaf].ticket == 0) {
      ++unit.repairing;
    } else {
      ++unit.queued;
    }
  }
  return unit;
}

int Units::intern(UnitState state) {
  work_.spend(400 + 20.0 * block(state).node_count(), "building the chain");
  sort_copies(block(state), state.leaves);
  const auto [found, is_new] = numbers_.try_emplace(std::move(state), size());
  if (is_new) {
    entries_.push_back(std::make_unique<Entry>(Entry{summarise(found->first)}));
    bytes_ += 200 + sizeof(LeafState) * found->first.leaves.size();
  }
  return found->second;
}

int Units::start(int group) {
  UnitState state{.group = group};
  if (const auto& ladder = submodel_.groups[group].ladder) state.energy = LadderPosition{0, ladder->first}.energy();
  const auto& leaves = block(state).leaves;
  for (const auto& leaf : leaves) state.leaves.push_back({leaf.machine ? leaf.machine->start : 0});
  if (submodel_.groups[group].tag == Tag::cause && !starts_up(block(state)))
    state.cause = std::ranges::find_if(leaves, [](const auto& leaf) { return !starts_up(leaf); })->cause;
  return intern(std::move(state));
}

const std::vector<Move>& Units::explore(int unit) {
  Entry& entry = *entries_[unit];
  if (entry.explored) return entry.moves;
  const UnitState& state = *entry.unit.state;
  const Block& unit_block = block(state);
  const Flags up = nodes_up(unit_block, leaves_up(state));
  const std::vector<double> pace = paces(unit_block, up);
  const std::vector<double> weights = multiplicities(unit_block, state.leaves);
  add_energy_move(entry.unit, entry.moves);
  for (int leaf = 0; leaf < unit_block.leaf_count(); ++leaf) {
    if (weights[leaf] == 0) continue;
    const auto& machine = unit_block.leaves[leaf].machine;
    if (!machine) {
      add_part_move(entry.unit, leaf, pace[leaf], {state, {.rate = weights[leaf]}, up}, entry.moves);
      continue;
    }
    work_.spend(machine->transitions.size(), "building the chain");
    for (const auto& transition : machine->transitions) {
      if (transition.from != state.leaves[leaf].phase) continue;
      const double speed = up[leaf] ? pace[leaf] : 1;  // a standby slows a machine only while it is up
      Step step{state, {.rate = weights[leaf] * rate(transition.time) * speed}, up};
      set_phase(step, leaf, transition.to);
      finish_step(std::move(step), up, 0, entry.moves);
    }
  }
  entry.explored = true;
  bytes_ += sizeof(Move) * entry.moves.capacity();
  return entry.moves;
}

void Units::add_energy_move(const Unit& unit, std::vector<Move>& moves) {
  const Group& group = submodel_.groups[unit.group];
  if (group.discharge.never() || !unit.up) return;
  if (group.ladder) {
    add_ladder_moves(unit, *group.ladder, moves);
    return;
  }
  UnitState next = *unit.state;
  next.energy = (next.energy + 1) % (group.discharge.count + group.charge.count);
  moves.push_back({.to = intern(next),
                   .while_delivering = unit.needs_charge,
                   .completes_charge = next.energy == 0,
                   .rate = unit.needs_charge ? group.charge.rate : group.discharge.rate});
}

void Units::add_ladder_moves(const Unit& unit, const model::Ladder& ladder, std::vector<Move>& moves) {
  const LadderPosition from = LadderPosition::of(unit.state->energy);
  const auto add = [&](LadderPosition to, double rate) {
    if (rate == 0) return;
    if (ladder.needs_charge(to.level, to.mode)) to.mode = LadderPosition::charging;
    UnitState next = *unit.state;
    next.energy = to.energy();
    moves.push_back({.to = intern(next),
                     .while_delivering = unit.needs_charge,
                     .completes_charge = unit.needs_charge && to.level == 0,
                     .rate = rate});
  };
  const auto [level, mode] = from;
  if (unit.needs_charge) {
    assert(level > 0);
    const int next_mode = level == 1 ? ladder.first : mode;
    add({level - 1, next_mode}, ladder.up[level - 1]);
    return;
  }
  if (mode != model::Ladder::rest && level < ladder.last()) add({level + 1, mode}, ladder.down[level]);
  if (mode == model::Ladder::mixed && level > 0) add({level - 1, mode}, ladder.regain[level - 1]);
  for (int other = 0; other < model::Ladder::mode_count; ++other) add({level, other}, ladder.switches[mode][other]);
}

void Units::add_part_move(const Unit& unit, int leaf, double pace, Step step, std::vector<Move>& moves) {
  const auto [failure, repair] = phases_[unit.group][leaf];
  const LeafState now = step.state.leaves[leaf];
  const Flags before = step.up;
  if (now.ticket > 0) return;  // it waits for a crew
  if (before[leaf] && block(step.state).leaves[leaf].part.clock == model::Clock::use) {
    // A charger is in use while it delivers, and a vehicle while it is in service.
    step.move.while_delivering = submodel_.groups[unit.group].kind == model::Kind::station;
    if (!unit.in_service()) return;
  }
  const int next = (now.phase + 1) % (failure.count + repair.count);
  step.move.rate *= before[leaf] ? pace * failure.rate : repair.rate;
  step.move.frees_crew = next == 0;
  set_phase(step, leaf, next);
  finish_step(std::move(step), before, 0, moves);
}

// Sets one leaf's phase, with all that follows for the gates, the workshop and the cause.
void Units::set_phase(Step& step, int leaf, int phase) const {
  UnitState& state = step.state;
  const Group& group = submodel_.groups[state.group];
  state.leaves[leaf].phase = phase;
  if (leaf_up(state, leaf) == step.up[leaf]) return;
  const bool was_up = block_up(step.up);
  step.up = nodes_up(*group.block, leaves_up(state));
  if (!step.up[leaf] && !phases_[state.group][leaf].repair.never()) {
    ++step.move.repair_requests;
    step.move.parts_cost += group.block->leaves[leaf].part.cost;
    if (group.workshop != none) state.leaves[leaf].ticket = -step.move.repair_requests;
  }
  if (group.tag == Tag::cause && block_up(step.up) != was_up)
    state.cause = was_up ? group.block->leaves[leaf].cause : none;
}

// Adds a step to `moves`. At each standby whose running member the step took down, it branches on whether the next
// member starts. `before` says which nodes were up before the step.
void Units::finish_step(Step step, const Flags& before, int first_gate, std::vector<Move>& moves) {
  const auto& gates = block(step.state).gates;
  for (int index = first_gate; index < std::ssize(gates) && step.move.rate > 0; ++index) {
    const model::Gate& gate = gates[index];
    if (!gate.standby || gate.standby->start_failure == 0) continue;
    const int next = running_member(gate, step.up);
    if (next <= running_member(gate, before) || next == std::ssize(gate.members)) continue;
    Step failed = step;
    failed.move.rate *= gate.standby->start_failure;
    step.move.rate *= 1 - gate.standby->start_failure;
    set_phase(failed, gate.members[next], phases_[step.state.group][gate.members[next]].failure.count);
    finish_step(std::move(failed), before, index, moves);
  }
  if (step.move.rate == 0) return;
  step.move.to = intern(std::move(step.state));
  moves.push_back(step.move);
}

int Units::admit(int unit, int backlog) {
  backlog = std::max(backlog, -(*this)[unit].queued);  // more idle crews than parts make no difference
  const std::int64_t key = (std::int64_t{unit} << 32) | static_cast<std::uint32_t>(backlog);
  if (const auto found = admitted_.find(key); found != admitted_.end()) return found->second;
  UnitState state = *(*this)[unit].state;
  for (LeafState& leaf : state.leaves)
    if (leaf.ticket < 0) leaf.ticket = std::max(0, backlog - leaf.ticket);
  bytes_ += 40;
  const int admitted = intern(std::move(state));
  admitted_[key] = admitted;
  return admitted;
}

int Units::advance(int unit) {
  Entry& entry = *entries_[unit];
  if (entry.unit.queued == 0) return unit;
  if (entry.advanced != none) return entry.advanced;
  UnitState state = *entry.unit.state;
  for (LeafState& leaf : state.leaves) leaf.ticket = std::max(0, leaf.ticket - 1);
  entry.advanced = intern(std::move(state));
  return entry.advanced;
}

}  // namespace evram::exact
