#include "sim/exact/chains/state_space.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <utility>

#include "sim/exact/common/attempt.hpp"

namespace evram::exact {

// Finds the transitions of one state after another.
class StateSpace::Explorer {
 public:
  explicit Explorer(StateSpace& space) : space_(space), units_(space.units_), groups_(space.submodel_.groups) {
    for (int group = 0; group < std::ssize(groups_); ++group) release(units_.start(group), groups_[group].size);
    normalise(next_);
    space_.table_.intern(next_);
  }

  /// Adds the next state to the chain, and returns the work that it took.
  double expand() {
    space_.read(space_.size(), state_);
    transitions_.clear();
    leak_ = 0;
    count_backlogs();
    for (int at = 0; at < std::ssize(state_); ++at) {
      const bool is_delivering = space_.delivering(state_, state_[at]);
      for (const auto side : {&Batch::unit, &Batch::charger}) {
        if (state_[at].*side == none) continue;
        for (const Move& move : units_.explore(state_[at].*side))
          if (is_delivering || !move.while_delivering) apply(at, side, move);
      }
    }
    space_.chain_.add_state(transitions_, leak_);
    return (transitions_.size() + 1) * (150 + 20.0 * state_.size());
  }

 private:
  const Group& group_of(int unit) const { return groups_[units_[unit].group]; }

  // For each workshop, finds the parts that wait for a crew, less the crews that are idle.
  void count_backlogs() {
    backlogs_.clear();
    for (const int crews : space_.submodel_.crews) backlogs_.push_back(-crews);
    if (backlogs_.empty()) return;
    for (const Batch& batch : state_)
      for (const int unit : {batch.unit, batch.charger})
        if (unit != none && group_of(unit).workshop != none)
          backlogs_[group_of(unit).workshop] += batch.count * (units_[unit].repairing + units_[unit].queued);
  }

  // One unit of the batch `at` makes the move; `side` says whether it is the charger of a pair.
  void apply(int at, int Batch::*side, const Move& move) {
    const Batch& batch = state_[at];
    const Group& group = group_of(move.to);
    if (group.tag == Tag::first_life && !units_[move.to].up) {
      leak_ += move.rate;
      return;
    }
    Batch moved{batch.place, batch.unit, 1, batch.charger};
    const bool joins_backlog = move.repair_requests > 0 && group.workshop != none;
    moved.*side = joins_backlog ? units_.admit(move.to, backlogs_[group.workshop]) : move.to;
    if (is_queue(batch.place) && units_[moved.unit].up) {
      change_in_queue(at, moved, group, move);
      return;
    }
    next_ = state_;
    --next_[at].count;
    if (batch.place == plugged) {
      keep_or_unplug(moved);
    } else {
      release(moved.unit);
    }
    add_transition(group, move, move.rate * batch.count);
  }

  // A unit changes state but keeps its place in a queue. So each member of the batch leads to a different state.
  void change_in_queue(int at, const Batch& moved, const Group& group, const Move& move) {
    const Batch& batch = state_[at];
    for (int ahead = 0; ahead < batch.count; ++ahead) {
      next_ = state_;
      next_[at].count = ahead;
      next_.insert(next_.begin() + at + 1, {moved, {batch.place, batch.unit, batch.count - ahead - 1}});
      add_transition(group, move, move.rate);
    }
  }

  // A vehicle whose charger has failed goes to the front of the queue.
  void keep_or_unplug(const Batch& pair) {
    const bool wants_charger = units_[pair.unit].wants_charger();
    if (wants_charger && units_[pair.charger].up) {
      next_.push_back(pair);
      return;
    }
    if (wants_charger) {
      next_.insert(next_.begin(), {queue_at(group_of(pair.unit).station), pair.unit});
    } else {
      release(pair.unit);
    }
    release(pair.charger);
  }

  // Puts units at the back of the queue that they belong in, if any.
  void release(int unit, int count = 1) {
    const Group& group = group_of(unit);
    int place = elsewhere;
    if (group.station != none && units_[unit].wants_charger()) place = queue_at(group.station);
    if (group.station != none && group.kind == model::Kind::station && units_[unit].up) place = idle_at(group.station);
    next_.push_back({place, unit, count});
  }

  // Hands out the crew or charger that a move in `group` has freed, and records the transition.
  void add_transition(const Group& group, const Move& move, double rate) {
    if (move.frees_crew && group.workshop != none && backlogs_[group.workshop] > 0) advance_tickets(group.workshop);
    if (group.station != none) plug_in(group.station);
    normalise(next_);
    transitions_.push_back({space_.table_.intern(next_), rate});
  }

  void advance_tickets(int workshop) {
    for (Batch& batch : next_)
      for (int* unit : {&batch.unit, &batch.charger})
        if (batch.count > 0 && *unit != none && group_of(*unit).workshop == workshop) *unit = units_.advance(*unit);
  }

  // Pairs the first waiting vehicle with the first idle charger. One pair is enough: one of the two queues was empty
  // before the move, which added at most one unit to it.
  void plug_in(int station) {
    const auto front = [&](int place) {
      return std::ranges::find_if(next_, [&](const Batch& batch) { return batch.place == place && batch.count > 0; });
    };
    const auto vehicle = front(queue_at(station));
    const auto charger = front(idle_at(station));
    if (vehicle == next_.end() || charger == next_.end()) return;
    --vehicle->count;
    --charger->count;
    next_.push_back({plugged, vehicle->unit, 1, charger->unit});
  }

  StateSpace& space_;
  Units& units_;
  const std::vector<Group>& groups_;
  State state_;                // the one being expanded
  State next_;                 // where the current transition leads
  std::vector<int> backlogs_;  // by workshop, as Units::admit takes them
  std::vector<analytics::Transition> transitions_;
  double leak_ = 0;
};

StateSpace::StateSpace(Submodel submodel, std::int64_t max_states, analytics::Work& work)
    : submodel_(std::move(submodel)), units_(submodel_, work) {
  for (const Group& group : submodel_.groups) require_markovian(*group.block);
  const std::int64_t max_bytes = 160 * max_states + (1 << 20);
  Explorer explorer(*this);
  while (size() < table_.size()) {
    work.spend(explorer.expand(), "building the chain");
    if (table_.size() > max_states)
      throw Unsolved(
          fmt::format("more states than the budget of {}; simulate it instead", fmt::group_digits(max_states)));
    if (table_.bytes() + units_.bytes() + 12 * chain_.transition_count() > max_bytes)
      throw Unsolved(fmt::format("a chain past the budget of {} MiB; simulate it instead", max_bytes >> 20));
  }
}

std::string StateSpace::method() const {
  return fmt::format("chain of {} state{}", fmt::group_digits(size()), size() == 1 ? "" : "s");
}

bool StateSpace::powered(const State& state, int group) const {
  const int station = submodel_.groups[group].station;
  if (station == none) return true;
  const int grid = submodel_.groups[station].grid;
  if (grid == none) return true;
  const auto found = std::ranges::find(state, grid, [&](const Batch& batch) { return units_[batch.unit].group; });
  assert(found != state.end());
  return units_[found->unit].up;
}

bool StateSpace::delivering(const State& state, const Batch& batch) const {
  const Unit& unit = units_[batch.unit];
  if (batch.place == plugged) return powered(state, unit.group);
  // A vehicle with no station to go to charges wherever it is.
  return batch.place == elsewhere && unit.wants_charger();
}

}  // namespace evram::exact
