#include "sim/engine/reliability/population.hpp"

#include <algorithm>
#include <cassert>

namespace evram::engine {

namespace {

using model::Kind;

const BlockColumns& columns_of(const Plan& plan, const Population::Spec& spec) {
  if (spec.plant < 0) return plan.block_columns(spec.kind, spec.subject);
  return plan.station_columns(spec.subject).supply->plants[spec.plant];
}

bool is_under_rules(const model::Scenario& scenario, const Population::Spec& spec) {
  return spec.kind == Kind::station && scenario.stations[spec.subject].rules;
}

bool is_maintained_by_age(const model::Part& part) { return part.maintenance && part.maintenance->by_age; }

}  // namespace

Population::Population(const Plan& plan, const Spec& spec, EventQueue& event_queue, int first_slot, Workshop* workshop)
    : spec_(spec),
      block_(spec.block),
      size_(spec.size),
      leaves_(block_->leaf_count()),
      first_slot_(first_slot),
      event_queue_(&event_queue),
      workshop_(workshop),
      window_(plan.scenario().run),
      columns_(&columns_of(plan, spec)),
      stream_(stream_name(plural(spec.kind), subject_name(plan.scenario(), spec.kind, spec.subject),
                          spec.plant < 0 ? "blocks" : model::plant::names[spec.plant])),
      goes_away_(spec.kind == Kind::fleet && plan.scenario().fleets[spec.subject].timetable),
      starts_in_use_(spec.kind != Kind::station && !goes_away_),
      has_standby_(has_standby(*block_)),
      structure_(*block_, size_),
      downtime_(plan.scenario().run, leaves_ > 0 ? size_ : 0, *columns_, is_under_rules(plan.scenario(), spec)),
      timers_(static_cast<std::size_t>(size_) * leaves_),
      watched_(columns_->watched_hours.size()) {
  describe_leaves();
  for (const model::Gate& gate : block_->gates)
    if (gate.standby && gate.standby->start_failure > 0) starters_.push_back(&gate);
  runners_.resize(starters_.size());
  if (has_maintenance(*block_)) overdue_.resize(timers_.size());
  if (has_standby_ || feels_use()) {
    ageing_.resize(spec.slots());
    in_use_.resize(size_);
  }
  for (const std::string& part : block_->causes) spares_.push_back(workshop ? workshop->spares_for(part) : -1);
}

void Population::describe_leaves() {
  states_.resize(block_->causes.size());
  for (int leaf = 0; leaf < leaves_; ++leaf) {
    const auto& [cause, part, machine] = block_->leaves[leaf];
    if (part.clock == model::Clock::use) use_leaves_.push_back(leaf);
    if (part.clock == model::Clock::use && is_maintained_by_age(part)) serviced_by_use_.push_back(leaf);
    if (machine && machine->is_timetable) ++timetables_;
    std::vector<State>& states = states_[cause];
    if (!states.empty()) continue;
    if (machine) {
      states = states_of(*machine);
      continue;
    }
    states.push_back({.transitions = {{Sampler(part.failure), failed}}, .down = false});
    states.push_back({.transitions = {{Sampler(part.repair), operational}}, .down = true});
    if (part.maintenance)
      states.push_back({.transitions = {{Sampler(part.maintenance->takes), operational}}, .down = true});
  }
}

std::vector<Population::State> Population::states_of(const model::Machine& machine) const {
  std::vector<State> states(machine.states.size());
  for (const auto& [from, to, time] : machine.transitions) states[from].transitions.push_back({Sampler(time), to});
  for (std::size_t state = 0; state < states.size(); ++state) {
    states[state].down = machine.down[state];
    if (watched_.empty()) continue;  // a station's plants have no columns for watches
    for (const model::Machine::Watch& watch : machine.watches) {
      const auto label = std::ranges::find(block_->watches, watch.label) - block_->watches.begin();
      if (watch.states[state]) states[state].watches.push_back(static_cast<int>(label));
    }
  }
  return states;
}

void Population::start(ReplicationId replication, Row row, Trace trace) {
  row_ = row;
  trace_ = trace;
  downtime_.start(row);
  repairing_.start(row[columns_->repair_hours], 0, work_time(0));
  if (leaves_ == 0) return;
  generator_ = Generator(replication, stream_);
  structure_.start();
  for (std::size_t label = 0; label < watched_.size(); ++label)
    watched_[label].start(row[columns_->watched_hours[label]], 0, window_.from);
  std::ranges::fill(in_use_, static_cast<std::uint8_t>(starts_in_use_));
  for (int unit = 0; unit < size_; ++unit) start_unit(unit);
}

void Population::start_unit(int unit) {
  for (int leaf = 0; leaf < leaves_; ++leaf) {
    const int index = unit * leaves_ + leaf;
    const model::Leaf& kind = block_->leaves[leaf];
    timers_[index].state = kind.machine ? kind.machine->start : 0;
    for (const int label : states_[kind.cause][timers_[index].state].watches) watched_[label].add(1, window_.from);
    event_queue_->place(first_slot_ + index, draw(index, leaf));
    if (!ageing_.empty()) ageing_[index] = {1, 0, event_queue_->due(first_slot_ + index)};
    if (!overdue_.empty()) plan_maintenance(index, 0);
  }
  if (!ageing_.empty()) update_paces(unit, 0);
  if (structure_.is_up(unit)) return;
  int leaf = 0;
  while (structure_.is_up(unit, leaf)) ++leaf;
  tally_change(unit, leaf, false, 0);
  if (downtime_.keeps_blame()) downtime_.blame(unit, DowntimeTally::fault, 0);
}

void Population::finish() {
  downtime_.finish();
  repairing_.advance(work_time(window_.to));
  for (TimeWeightedSum& hours : watched_) hours.advance(window_.to);
}

/// Draws a time for each transition out of the leaf's state, keeps the earliest as its next, and gives that time.
double Population::draw(int index, int leaf) {
  Timer& timer = timers_[index];
  double earliest = never;
  for (const Transition& transition : states_[block_->leaves[leaf].cause][timer.state].transitions) {
    const double time = transition.time(generator_);
    if (time < earliest) {
      earliest = time;
      timer.next = transition.to;
    }
  }
  return earliest;
}

/// Sets a timer, which runs at full pace until `update_paces` says otherwise.
void Population::schedule(int index, double time) {
  event_queue_->set(first_slot_ + index, time);
  if (!ageing_.empty()) ageing_[index] = {1, 0, time};
}

Population::Fired Population::fire(int slot, double now) {
  if (timetables_ > 1) slot = first_to_go_down(slot, now);
  const bool is_maintenance = slot - first_slot_ >= size_ * leaves_;
  const int index = slot - first_slot_ - (is_maintenance ? size_ * leaves_ : 0);
  const int unit = index / leaves_;
  const int leaf = index % leaves_;
  const bool was_up = structure_.is_up(unit);
  const bool leaf_was_up = structure_.is_up(unit, leaf);
  Fired fired{unit};
  if (is_maintenance && !falls_due(index, now)) return fired;
  if (!leaf_was_up && takes_crew(leaf)) {
    if (timers_[index].state >= unnoticed) {
      send_to_workshop(index, timers_[index].state, now);
      return fired;
    }
    repairing_.add(-1, work_time(now));
    if (workshop_) fired.next_repair = workshop_->release(now);
  }
  for (std::size_t i = 0; i < starters_.size(); ++i) runners_[i] = structure_.running(unit, *starters_[i]);
  enter(unit, leaf, is_maintenance ? maintained : timers_[index].next, now);
  const int culprit = starters_.empty() ? leaf : try_starts(unit, leaf, now);

  fired.flipped = was_up != structure_.is_up(unit);
  if (fired.flipped) tally_change(unit, culprit, is_maintenance, now);
  if (downtime_.keeps_blame()) downtime_.blame(unit, blame_for(unit), now);
  if (!ageing_.empty()) update_paces(unit, now);
  return fired;
}

/// Of a unit's timers that are due now, gives one that takes a leaf down. Where one timetable's outage ends as
/// another's begins, there must be no moment of power between them.
int Population::first_to_go_down(int slot, double now) const {
  const int unit = (slot - first_slot_) / leaves_;
  if (unit >= size_) return slot;  // of maintenance
  for (int leaf = 0; leaf < leaves_; ++leaf) {
    const int index = unit * leaves_ + leaf;
    if (due(index) == now && structure_.is_up(unit, leaf)) return first_slot_ + index;
  }
  return slot;
}

/// The unit has gone down or come up, because of the leaf `culprit`.
inline void Population::tally_change(int unit, int culprit, bool is_planned, double now) {
  const int cause = block_->leaves[culprit].cause;
  const bool up = structure_.is_up(unit);
  if (up) {
    downtime_.came_up(unit, now);
  } else {
    downtime_.went_down(unit, cause, now, is_planned);
  }
  if (trace_) trace_(now, spec_.kind, spec_.subject, unit, up ? "up" : "down", block_->causes[cause]);
}

void Population::fail(int unit, double now) {
  assert(leaves_ == 1 && is_up(unit));
  timers_[unit].next = failed;
  fire(first_slot_ + unit, now);
}

/// Puts a leaf in a new state, and sets its next timer or sends it for repair.
void Population::enter(int unit, int leaf, int state, double now) {
  const int index = unit * leaves_ + leaf;
  const auto& [cause, part, machine] = block_->leaves[leaf];
  const State& from = states_[cause][timers_[index].state];
  const State& to = states_[cause][state];
  timers_[index].state = state;
  for (const int label : from.watches) watched_[label].add(-1, window_.clip(now));
  for (const int label : to.watches) watched_[label].add(1, window_.clip(now));
  if (from.down != to.down) structure_.flip(unit, leaf, from.down);
  if (trace_) {
    constexpr std::array<std::string_view, 3> events{"part renewed", "part fails", "maintenance due"};
    trace_(now, spec_.kind, spec_.subject, unit, machine ? "state" : events[state],
           machine ? machine->states[state] : block_->causes[cause]);
  }
  if (part.maintenance) plan_maintenance(index, now);

  if (machine && machine->is_timetable) return schedule(index, on_the_second(now + draw(index, leaf)));
  if (!to.down || !takes_crew(leaf)) return schedule(index, now + draw(index, leaf));
  if (columns_->upkeep && window_.contains(now))
    row_[columns_->upkeep->part_costs] += state == failed ? part.cost : part.maintenance->cost;
  if (workshop_) {
    send_to_workshop(index, state, now);
  } else {
    begin_repair(first_slot_ + index, now);
  }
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
      enter(unit, gate.members[next], failed, now);
    }
  }
  return leaf;
}

[[gnu::flatten]] void Population::set_in_use(int unit, bool in_use, double now) {
  in_use_[unit] = static_cast<std::uint8_t>(in_use);
  if (goes_away_ && !in_use && !overdue_.empty()) call_overdue(unit, now);
  update_paces(unit, now);
}

/// Starts the maintenance that fell due while a vehicle was away.
[[gnu::noinline]] void Population::call_overdue(int unit, double now) {
  for (int index = unit * leaves_; index < (unit + 1) * leaves_; ++index)
    if (overdue_[index] != Overdue::no) schedule(maintenance_timer(index), now);
}

void Population::update_paces(int unit, double now) {
  const bool used = in_use_[unit] != 0 && structure_.is_up(unit);
  if (has_standby_) return update_standby_paces(unit, used, now);
  const int first = unit * leaves_;
  for (const int leaf : use_leaves_) set_pace(first + leaf, used || !structure_.is_up(unit, leaf) ? 1 : 0, now);
  for (const int leaf : serviced_by_use_) set_maintenance_pace(first + leaf, used ? 1 : 0, now);
}

[[gnu::noinline]] void Population::update_standby_paces(int unit, bool used, double now) {
  const auto paces = structure_.paces(unit);
  for (int leaf = 0; leaf < leaves_; ++leaf) {
    const int index = unit * leaves_ + leaf;
    const model::Part& part = block_->leaves[leaf].part;
    const double pace = part.clock == model::Clock::use && !used ? 0 : paces[leaf];
    set_pace(index, structure_.is_up(unit, leaf) ? pace : 1, now);
    if (is_maintained_by_age(part)) set_maintenance_pace(index, pace, now);
  }
}

void Population::set_maintenance_pace(int index, double pace, double now) {
  if (overdue_[index] == Overdue::no) set_pace(maintenance_timer(index), pace, now);
}

void Population::set_pace(int index, double pace, double now) {
  Ageing& ageing = ageing_[index];
  if (pace == ageing.pace || ageing.due <= now + 1e-10) return;  // a timer that is due now is not put off
  if (ageing.pace > 0) ageing.left = (ageing.due - now) * ageing.pace;
  ageing.pace = pace;
  ageing.due = pace > 0 ? now + ageing.left / pace : never;
  if (ageing.due < event_queue_->due(first_slot_ + index)) [[unlikely]]
    bring_forward(index);
}

[[gnu::noinline]] void Population::bring_forward(int index) {
  event_queue_->set(first_slot_ + index, ageing_[index].due);
}

}  // namespace evram::engine
