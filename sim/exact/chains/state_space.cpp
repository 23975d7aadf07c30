#include "sim/exact/chains/state_space.hpp"

#include <fmt/format.h>

#include <algorithm>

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
      const bool flows = space_.delivering(state_, state_[at]);
      for (const auto side : {&Batch::unit, &Batch::charger}) {
        if (state_[at].*side == none) continue;
        for (const Move& move : units_.explore(state_[at].*side))
          if (flows || !move.while_delivering) apply(at, side, move);
      }
    }
    space_.chain_.add_state(transitions_, leak_);
    return (transitions_.size() + 1) * (150 + 20.0 * state_.size());
  }

 private:
  const Group& group_of(int unit) const { return groups_[units_[unit].group]; }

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
    if (group.follow == Follow::first_life && !units_[move.to].up) {
      leak_ += move.rate;
      return;
    }
    Batch moved{batch.place, batch.unit, 1, batch.charger};
    const bool joins_backlog = move.repair_requests > 0 && group.workshop != none;
    moved.*side = joins_backlog ? units_.admit(move.to, backlogs_[group.workshop]) : move.to;
    if (is_line(batch.place) && units_[moved.unit].up) return change_in_line(at, moved, group, move);
    next_ = state_;
    --next_[at].count;
    batch.place == plugged ? keep_or_unplug(moved) : release(moved.unit);
    arrive(group, move, move.rate * batch.count);
  }

  // The unit keeps its place, so it matters which of the batch it is.
  void change_in_line(int at, const Batch& moved, const Group& group, const Move& move) {
    const Batch& batch = state_[at];
    for (int ahead = 0; ahead < batch.count; ++ahead) {
      next_ = state_;
      next_[at].count = ahead;
      next_.insert(next_.begin() + at + 1, {moved, {batch.place, batch.unit, batch.count - ahead - 1}});
      arrive(group, move, move.rate);
    }
  }

  void keep_or_unplug(const Batch& pair) {
    const bool wanted = units_[pair.unit].wants_charger();
    if (wanted && units_[pair.charger].up) return next_.push_back(pair);
    if (wanted)
      next_.insert(next_.begin(), {queue_at(group_of(pair.unit).station), pair.unit});
    else
      release(pair.unit);
    release(pair.charger);
  }

  // Puts units at the back of the line that they belong in, if any.
  void release(int unit, int count = 1) {
    const Group& group = group_of(unit);
    int place = elsewhere;
    if (group.station != none && units_[unit].wants_charger()) place = queue_at(group.station);
    if (group.station != none && group.kind == model::Kind::station && units_[unit].up) place = idle_at(group.station);
    next_.push_back({place, unit, count});
  }

  // Hands out the crew or charger that a move in `group` has freed, and records the transition.
  void arrive(const Group& group, const Move& move, double rate) {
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

  // One of the two lines was empty before the move, which added at most one unit to it.
  void plug_in(int station) {
    const auto front = [&](int place) {
      return std::ranges::find_if(next_, [&](const Batch& batch) { return batch.place == place && batch.count > 0; });
    };
    const auto vehicle = front(queue_at(station)), charger = front(idle_at(station));
    if (vehicle == next_.end() || charger == next_.end()) return;
    --vehicle->count;
    --charger->count;
    next_.push_back({plugged, vehicle->unit, 1, charger->unit});
  }

  StateSpace& space_;
  Units& units_;
  const std::vector<Group>& groups_;
  State state_, next_;
  std::vector<int> backlogs_;  // by workshop, as Units::admit takes them
  std::vector<analytics::Transition> transitions_;
  double leak_ = 0;
};

StateSpace::StateSpace(Submodel submodel, std::int64_t most_states, analytics::Work& work)
    : submodel_(std::move(submodel)), units_(submodel_, work) {
  for (const Group& group : submodel_.groups) require_phases(*group.block);
  const std::int64_t most_bytes = 160 * most_states + (1 << 20);
  for (Explorer explorer(*this); size() < table_.size();) {
    work.spend(explorer.expand(), "building the chain");
    if (table_.size() > most_states)
      throw Unsolved(
          fmt::format("more states than the budget of {}; simulate it instead", fmt::group_digits(most_states)));
    if (table_.bytes() + units_.bytes() + 12 * chain_.transition_count() > most_bytes)
      throw Unsolved(fmt::format("a chain past the budget of {} MiB; simulate it instead", most_bytes >> 20));
  }
}

std::string StateSpace::method() const {
  return fmt::format("chain of {} state{}", fmt::group_digits(size()), size() == 1 ? "" : "s");
}

bool StateSpace::powered(const State& state, int group) const {
  const int station = submodel_.groups[group].station;
  const int grid = station == none ? none : submodel_.groups[station].grid;
  if (grid == none) return true;
  const auto found = std::ranges::find(state, grid, [&](const Batch& batch) { return units_[batch.unit].group; });
  return units_[found->unit].up;
}

bool StateSpace::delivering(const State& state, const Batch& batch) const {
  const Unit& unit = units_[batch.unit];
  return batch.place == plugged ? powered(state, unit.group) : batch.place == elsewhere && unit.wants_charger();
}

}  // namespace evram::exact
