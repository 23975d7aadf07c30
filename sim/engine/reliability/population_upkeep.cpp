// How a population's parts go through their workshop, and when they are maintained.
#include <cmath>

#include "sim/engine/reliability/population.hpp"

namespace evram::engine {

/// Takes a part that is down through the states that follow `state`, as far as it can go at once.
void Population::send_to_workshop(int index, int state, double now) {
  const int cause = block_->leaves[index % leaves_].cause;
  if (state == failed && waits_until(index, unnoticed, workshop_->noticed_at(now), now)) return;
  const bool needs_spare = (state == failed || state == unnoticed) && spares_[cause] >= 0;
  if (needs_spare && waits_until(index, awaiting_spare, workshop_->take_spare(spares_[cause], now), now)) {
    if (trace_) trace_(now, spec_.kind, spec_.subject, index / leaves_, "awaits spare", block_->causes[cause]);
    return;
  }
  if (state != maintained) timers_[index].state = failed;
  if (workshop_->admit(first_slot_ + index, now)) {
    begin_repair(first_slot_ + index, now);
  } else {
    schedule(index, never);
  }
}

/// Holds a part in `state` until `time`. False if that time has already come.
bool Population::waits_until(int index, PartState state, double time, double now) {
  if (time <= now) return false;
  timers_[index].state = state;
  schedule(index, time);
  return true;
}

void Population::begin_repair(int slot, double now) {
  const int index = slot - first_slot_;
  const int leaf = index % leaves_;
  repairing_.add(1, work_time(now));
  const double work = draw(index, leaf);
  schedule(index, workshop_ ? workshop_->done_at(work, now) : now + work);
  if (trace_)
    trace_(now, spec_.kind, spec_.subject, index / leaves_, "crew assigned",
           block_->causes[block_->leaves[leaf].cause]);
}

/// Sets or clears a leaf's maintenance timer, whenever the leaf changes.
void Population::plan_maintenance(int index, double now) {
  const auto& plan = block_->leaves[index % leaves_].part.maintenance;
  overdue_[index] = Overdue::no;
  double due = never;
  if (plan && timers_[index].state == operational) {
    const int turn = index / leaves_ + 1;
    const double first = plan->interval * turn / size_;
    due = plan->by_age ? now + plan->interval
                       : first + plan->interval * (std::floor((now - first) / plan->interval + 1e-9) + 1);
  }
  schedule(maintenance_timer(index), due);
}

/// False if the maintenance has to wait for its vehicle to come back, or for a shift. A vehicle that
/// was away when its shift came is kept in once it is back.
bool Population::falls_due(int index, double now) {
  const bool away = goes_away_ && in_use_[index / leaves_] != 0;
  double start = never;
  if (!away) start = workshop_ ? workshop_->next_shift(now) : now;
  if (start <= now || (!away && overdue_[index] == Overdue::missed_a_shift)) return true;
  overdue_[index] = away && overdue_[index] != Overdue::no ? Overdue::missed_a_shift : Overdue::yes;
  schedule(maintenance_timer(index), start);
  return false;
}

/// Planned work is to blame if the unit would be up without that work.
DowntimeTally::Blame Population::blame_for(int unit) {
  if (structure_.is_up(unit)) return DowntimeTally::nothing;
  const auto set_maintained = [&](bool up) {
    for (int leaf = 0; leaf < leaves_; ++leaf)
      if (block_->leaves[leaf].part.maintenance && timers_[unit * leaves_ + leaf].state == maintained)
        structure_.flip(unit, leaf, up);
  };
  set_maintained(true);
  const bool planned = structure_.is_up(unit);
  set_maintained(false);
  return planned ? DowntimeTally::planned_work : DowntimeTally::fault;
}

}  // namespace evram::engine
