#include "sim/engine/operations/fleets/ladder_fleet.hpp"

#include <numeric>

namespace evram::engine {

using model::Ladder;

LadderFleet::LadderFleet(SimulationContext& context, int fleet, Site& site)
    : Fleet(context, fleet, &site),
      ladder_(config_->ladder.get()),
      states_(config_->size),
      at_level_(ladder_->levels.size()) {
  curve_ = site.add_flat_curve();
  site.add_client<Fleet>(*this);
}

void LadderFleet::start() {
  Fleet::start();
  generator_ = Generator(context_->replication, stream_name("fleets", config_->name, "ladder"));
  for (int level = 0; level <= ladder_->last(); ++level)
    at_level_[level].start(context_->row[columns_->hours_by_level[level]], level == 0 ? config_->size : 0,
                           window_.from);
  for (int unit = 0; unit < config_->size; ++unit) {
    states_[unit] = {0, ladder_->first};
    if (vehicles_->is_up(unit)) schedule_move(unit, 0);
  }
}

void LadderFleet::observe(const ObservationTime& observation) {
  Fleet::observe(observation);
  for (TimeWeightedSum& hours : at_level_) hours.advance(window_.clip(observation.time));
}

LadderFleet::Rates LadderFleet::rates(const Vehicle& vehicle) const {
  const bool can_fall = vehicle.mode != Ladder::rest && vehicle.level < ladder_->last();
  const bool can_rise = vehicle.mode == Ladder::mixed && vehicle.level > 0;
  const auto& modes = ladder_->switches[vehicle.mode];
  return {can_fall ? ladder_->down[vehicle.level] : 0, can_rise ? ladder_->regain[vehicle.level - 1] : 0, modes[0],
          modes[1], modes[2]};
}

/// Sets the timer of a vehicle in service. Its times are exponential, so one that was paused may be drawn afresh.
void LadderFleet::schedule_move(int unit, double now) {
  const Rates moves = rates(states_[unit]);
  const double total = std::accumulate(moves.begin(), moves.end(), 0.0);
  set_timer(unit, total > 0 ? now + unit_time_(generator_) / total : never);
}

void LadderFleet::set_level(int unit, int level, double now) {
  at_level_[states_[unit].level].add(-1, window_.clip(now));
  states_[unit].level = level;
  at_level_[level].add(1, window_.clip(now));
  record(unit, "level", now, ladder_->levels[level]);
}

void LadderFleet::timer_due(int unit, double now) {
  Vehicle& vehicle = states_[unit];
  Rates sums = rates(vehicle);
  std::partial_sum(sums.begin(), sums.end(), sums.begin());
  const auto move = static_cast<int>(std::ranges::upper_bound(sums, generator_.uniform() * sums.back()) - sums.begin());
  if (move >= switches) {
    vehicle.mode = move - switches;
  } else {
    set_level(unit, vehicle.level + (move == falls ? 1 : -1), now);
  }
  if (!ladder_->needs_charge(vehicle.level, vehicle.mode)) return schedule_move(unit, now);

  vehicle.needs_charge = true;
  draw_charge(unit);
  set_in_use(unit, false, now);
  seek_charge(unit, site_->urgent_rank(now), now, vehicle.next_rung());
}

/// Draws the time to climb each rung, and turns it into energy at the charger's full power.
void LadderFleet::draw_charge(int unit) {
  std::vector<double>& rungs = states_[unit].rungs;
  rungs.resize(ladder_->last());
  double energy = 0;
  for (int level = ladder_->last() - 1; level >= 0; --level) {
    energy += site_->charger_power() * unit_time_(generator_) / ladder_->up[level];
    rungs[level] = energy;
  }
  charges_[unit] = {.stored = 0, .full = energy};
}

void LadderFleet::climb(int unit, double stored, double now) {
  while (states_[unit].next_rung() <= stored + energy_tolerance) set_level(unit, states_[unit].level - 1, now);
}

double LadderFleet::reached_milestone(const Session& session, double now) {
  climb(session.unit, session.stored, now);
  return states_[session.unit].next_rung();
}

void LadderFleet::charged(int unit, double now) {
  climb(unit, charges_[unit].stored, now);
  states_[unit].mode = ladder_->first;
  states_[unit].needs_charge = false;
  schedule_move(unit, now);
  set_in_use(unit, true, now);
}

void LadderFleet::broke(int unit, double now) {
  if (is_at_site(unit)) return leave_site(unit, now);
  cancel_timer(unit);
}

void LadderFleet::repaired(int unit, double now) {
  if (!states_[unit].needs_charge) return schedule_move(unit, now);
  climb(unit, charges_[unit].stored, now);  // in case it broke down just at a rung
  seek_charge(unit, site_->urgent_rank(now), now, states_[unit].next_rung());
}

}  // namespace evram::engine
