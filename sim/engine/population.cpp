#include "sim/engine/population.hpp"

#include <algorithm>

namespace evram::engine {

using model::Kind;

Population::Population(const Plan& plan, Kind kind, int subject, Calendar& calendar, int first_slot, Workshop* workshop)
    : block_(&block_of(plan.scenario(), kind, subject)),
      size_(unit_count(plan.scenario(), kind, subject)),
      leaves_(block_->leaf_count()),
      first_slot_(first_slot),
      calendar_(&calendar),
      workshop_(workshop),
      window_(plan.scenario().run),
      columns_(plan.columns(kind, subject)),
      stream_(stream_name(plural(kind), subject_name(plan.scenario(), kind, subject), "blocks")),
      starts_in_use_(kind != Kind::station),
      has_standby_(has_standby(*block_)),
      structure_(*block_, size_),
      log_(plan.scenario().run, leaves_ > 0 ? size_ : 0, columns_, kind == Kind::fleet),
      timers_(static_cast<std::size_t>(size_) * leaves_),
      watched_(block_->watches.size()) {
  describe_leaves();
  for (const model::Gate& gate : block_->gates)
    if (gate.standby && gate.standby->start_failure > 0) starters_.push_back(&gate);
  runners_.resize(starters_.size());
  if (has_standby_ || feels_use()) ageing_.resize(timers_.size()), in_use_.resize(size_);
}

void Population::describe_leaves() {
  states_.resize(block_->causes.size());
  for (int leaf = 0; leaf < leaves_; ++leaf) {
    const auto& [cause, part, machine] = block_->leaves[leaf];
    if (part.clock == model::Clock::use) use_leaves_.push_back(leaf);
    std::vector<State>& states = states_[cause];
    if (!states.empty()) continue;
    if (!machine) {
      states = {{{{Sampler(part.failure), 1}}, false}, {{{Sampler(part.repair), 0}}, true}};
      continue;
    }
    states.resize(machine->states.size());
    for (const auto& way : machine->transitions) states[way.from].ways.push_back({Sampler(way.time), way.to});
    for (std::size_t state = 0; state < states.size(); ++state) {
      states[state].down = machine->down[state];
      for (const auto& watch : machine->watches) {
        const auto label = std::ranges::find(block_->watches, watch.label) - block_->watches.begin();
        if (watch.states[state]) states[state].watches.push_back(static_cast<int>(label));
      }
    }
  }
}

void Population::start(Trial trial, double* row) {
  log_.start(row);
  repairing_.start(row + columns_.first + tally::repair_hours, 0, window_.from);
  if (leaves_ == 0) return;
  generator_ = Generator(trial, stream_);
  structure_.start();
  for (std::size_t label = 0; label < watched_.size(); ++label)
    watched_[label].start(row + columns_.watch + label, 0, window_.from);
  std::ranges::fill(in_use_, starts_in_use_);
  for (int unit = 0; unit < size_; ++unit) start_unit(unit);
}

void Population::start_unit(int unit) {
  for (int leaf = 0, index = unit * leaves_; leaf < leaves_; ++leaf, ++index) {
    const model::Leaf& kind = block_->leaves[leaf];
    timers_[index].state = kind.machine ? kind.machine->start : 0;
    for (const int label : states_[kind.cause][timers_[index].state].watches) watched_[label].add(1, window_.from);
    calendar_->place(first_slot_ + index, draw(index, leaf));
    if (!ageing_.empty()) ageing_[index] = {1, 0};
  }
  if (!ageing_.empty()) update_paces(unit, 0);
  if (structure_.is_up(unit)) return;
  int leaf = 0;
  while (structure_.is_up(unit, leaf)) ++leaf;
  log_.went_down(unit, block_->leaves[leaf].cause, 0);
}

void Population::finish() {
  log_.finish();
  repairing_.add(0, window_.to);
  for (Level& level : watched_) level.add(0, window_.to);
}

/// Races the ways out of the leaf's state, notes the winner, and gives its time.
double Population::draw(int index, int leaf) {
  Timer& timer = timers_[index];
  double earliest = never;
  for (const Way& way : states_[block_->leaves[leaf].cause][timer.state].ways) {
    const double time = way.time(generator_);
    if (time < earliest) earliest = time, timer.next = way.to;
  }
  return earliest;
}

/// At full pace, until `update_paces` says otherwise.
void Population::schedule(int index, double left, double now) {
  calendar_->set(first_slot_ + index, now + left);
  if (!ageing_.empty()) ageing_[index].pace = 1;
}

Population::Outcome Population::fire(int slot, double now) {
  const int index = slot - first_slot_, unit = index / leaves_, leaf = index % leaves_;
  const bool was_up = structure_.is_up(unit), leaf_was_up = structure_.is_up(unit, leaf);
  Outcome outcome{unit};
  if (!leaf_was_up && takes_crew(leaf)) {
    repairing_.add(-1, window_.clip(now));
    if (workshop_) outcome.next_repair = workshop_->release(now);
  }
  for (std::size_t i = 0; i < starters_.size(); ++i) runners_[i] = structure_.running(unit, *starters_[i]);
  enter(unit, leaf, timers_[index].next, now);
  const int culprit = starters_.empty() ? leaf : try_starts(unit, leaf, now);

  outcome.flipped = was_up != structure_.is_up(unit);
  if (outcome.flipped) was_up ? log_.went_down(unit, block_->leaves[culprit].cause, now) : log_.came_up(unit, now);
  if (!ageing_.empty()) update_paces(unit, now);
  return outcome;
}

void Population::enter(int unit, int leaf, int state, double now) {
  const int index = unit * leaves_ + leaf;
  const std::vector<State>& states = states_[block_->leaves[leaf].cause];
  const State &from = states[timers_[index].state], &to = states[state];
  timers_[index].state = state;
  for (const int label : from.watches) watched_[label].add(-1, window_.clip(now));
  for (const int label : to.watches) watched_[label].add(1, window_.clip(now));
  if (from.down != to.down) structure_.flip(unit, leaf, from.down);

  if (!to.down || !takes_crew(leaf)) return schedule(index, draw(index, leaf), now);
  if (!workshop_ || workshop_->admit(first_slot_ + index, now)) return begin_repair(first_slot_ + index, now);
  schedule(index, never, now);
}

void Population::begin_repair(int slot, double now) {
  const int index = slot - first_slot_;
  repairing_.add(1, window_.clip(now));
  schedule(index, draw(index, index % leaves_), now);
}

/// Calls on the spares of each standby whose running member has just gone down. Gives the leaf to blame if the unit
/// is down: `leaf`, unless it took a failed start to bring the unit down.
int Population::try_starts(int unit, int leaf, double now) {
  for (std::size_t i = 0; i < starters_.size(); ++i) {
    const model::Gate& gate = *starters_[i];
    for (int next = structure_.running(unit, gate); next > runners_[i] && next < std::ssize(gate.members);
         next = structure_.running(unit, gate)) {
      if (generator_.uniform() >= gate.standby->start_failure) break;
      if (structure_.is_up(unit)) leaf = gate.members[next];
      enter(unit, gate.members[next], 1, now);
    }
  }
  return leaf;
}

void Population::set_in_use(int unit, bool in_use, double now) {
  in_use_[unit] = in_use;
  update_paces(unit, now);
}

void Population::update_paces(int unit, double now) {
  const bool used = in_use_[unit] && structure_.is_up(unit);
  const auto update = [&](int leaf, double pace) {
    if (block_->leaves[leaf].part.clock == model::Clock::use && !used) pace = 0;
    set_pace(unit * leaves_ + leaf, structure_.is_up(unit, leaf) ? pace : 1, now);
  };
  if (!has_standby_) {
    for (const int leaf : use_leaves_) update(leaf, 1);
    return;
  }
  const auto paces = structure_.paces(unit);
  for (int leaf = 0; leaf < leaves_; ++leaf) update(leaf, paces[leaf]);
}

void Population::set_pace(int index, double pace, double now) {
  Ageing& ageing = ageing_[index];
  if (pace == ageing.pace) return;
  if (ageing.pace > 0) ageing.left = (calendar_->due(first_slot_ + index) - now) * ageing.pace;
  ageing.pace = pace;
  calendar_->set(first_slot_ + index, pace > 0 ? now + ageing.left / pace : never);
}

}  // namespace evram::engine
