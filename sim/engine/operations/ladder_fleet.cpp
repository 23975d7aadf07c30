#include "sim/engine/operations/ladder_fleet.hpp"

#include <numeric>

namespace evram::engine {

using model::Ladder;

LadderFleet::LadderFleet(Stage& stage, int fleet, Site& site)
    : Fleet(stage, fleet, &site),
      ladder_(*given_.ladder),
      first_slot_(stage.agenda.claim(*this, given_.size)),
      band_{.power = site.charger_power()},
      states_(given_.size),
      at_level_(ladder_.levels.size()) {}

void LadderFleet::start() {
  Fleet::start();
  generator_ = Generator(stage_.trial, stream_name("fleets", given_.name, "ladder"));
  for (int level = 0; level <= ladder_.last(); ++level)
    at_level_[level].start(stage_.row + columns_.levels + level, level == 0 ? given_.size : 0, stage_.window.from);
  for (int unit = 0; unit < given_.size; ++unit) {
    states_[unit] = {0, ladder_.first};
    sessions_[unit].curve = {&band_, 1};
    if (vehicles_.is_up(unit)) go_on(unit, 0);
  }
}

void LadderFleet::note(const Mark& mark) {
  Fleet::note(mark);
  for (Level& level : at_level_) level.add(0, stage_.window.clip(mark.time));
}

std::array<double, 2 + Ladder::mode_count> LadderFleet::rates(const Vehicle& vehicle) const {
  const bool falls = vehicle.mode != Ladder::rest && vehicle.level < ladder_.last();
  const bool rises = vehicle.mode == Ladder::mixed && vehicle.level > 0;
  const auto& modes = ladder_.switches[vehicle.mode];
  return {falls ? ladder_.down[vehicle.level] : 0, rises ? ladder_.regain[vehicle.level - 1] : 0, modes[0], modes[1],
          modes[2]};
}

/// Its times have no memory, so one that was paused may be drawn afresh.
void LadderFleet::go_on(int unit, double now) {
  const auto ways = rates(states_[unit]);
  const double total = std::accumulate(ways.begin(), ways.end(), 0.0);
  stage_.agenda.set(first_slot_ + unit, total > 0 ? now + unit_time_(generator_) / total : never);
}

void LadderFleet::set_level(int unit, int level, double now) {
  at_level_[states_[unit].level].add(-1, stage_.window.clip(now));
  at_level_[states_[unit].level = level].add(1, stage_.window.clip(now));
  record(unit, "level", now, ladder_.levels[level]);
}

void LadderFleet::fire(int slot, double now) {
  const int unit = slot - first_slot_;
  Vehicle& vehicle = states_[unit];
  auto ways = rates(vehicle);
  std::partial_sum(ways.begin(), ways.end(), ways.begin());
  const auto way = static_cast<int>(std::ranges::upper_bound(ways, generator_.uniform() * ways.back()) - ways.begin());
  way < 2 ? set_level(unit, vehicle.level + 1 - 2 * way, now) : void(vehicle.mode = way - 2);
  if (!ladder_.needs_charge(vehicle.level, vehicle.mode)) return go_on(unit, now);

  Session& session = sessions_[unit];
  vehicle.needs_charge = true;
  vehicle.rungs.resize(ladder_.last());
  session.stored = session.full = 0;
  for (int level = ladder_.last(); level-- > 0;)
    vehicle.rungs[level] = session.full += band_.power * unit_time_(generator_) / ladder_.up[level];
  set_in_use(unit, false, now);
  seek_charge(unit, now);
}

double LadderFleet::wanted_energy(const Session& session) const {
  const Vehicle& vehicle = states_[session.unit];
  return vehicle.level > 0 ? vehicle.rungs[vehicle.level - 1] : never;
}

void LadderFleet::reached(Session& session, double now) {
  while (wanted_energy(session) <= session.stored + energy_tolerance)
    set_level(session.unit, states_[session.unit].level - 1, now);
}

void LadderFleet::finished(Session& session, double now) {
  reached(session, now);
  Fleet::finished(session, now);
  states_[session.unit].mode = ladder_.first, states_[session.unit].needs_charge = false;
  go_on(session.unit, now);
  set_in_use(session.unit, true, now);
}

void LadderFleet::broke(int unit, double now) {
  states_[unit].needs_charge ? site_->leave(sessions_[unit], now) : stage_.agenda.set(first_slot_ + unit, never);
}

void LadderFleet::mended(int unit, double now) {
  states_[unit].needs_charge ? seek_charge(unit, now) : go_on(unit, now);
}

}  // namespace evram::engine
