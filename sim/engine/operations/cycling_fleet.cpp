#include "sim/engine/operations/cycling_fleet.hpp"

namespace evram::engine {

CyclingFleet::CyclingFleet(Stage& stage, int fleet, Site& site)
    : Fleet(stage, fleet, &site),
      first_slot_(stage.agenda.claim(*this, given_.size)),
      band_{.power = site.charger_power()},
      discharge_(given_.discharge),
      charge_(given_.charge),
      left_(given_.size) {}

void CyclingFleet::start() {
  Fleet::start();
  discharges_ = Generator(stage_.trial, stream_name("fleets", given_.name, "discharge"));
  charges_ = Generator(stage_.trial, stream_name("fleets", given_.name, "charge"));
  for (int unit = 0; unit < given_.size; ++unit) {
    sessions_[unit].curve = {&band_, 1};
    left_[unit] = discharge_(discharges_);
    if (vehicles_.is_up(unit)) stage_.agenda.set(first_slot_ + unit, left_[unit]);
  }
}

void CyclingFleet::fire(int slot, double now) {
  const int unit = slot - first_slot_;
  left_[unit] = never;
  sessions_[unit].stored = 0, sessions_[unit].full = charge_(charges_) * band_.power;
  set_in_use(unit, false, now);
  seek_charge(unit, now);
}

void CyclingFleet::finished(Session& session, double now) {
  Fleet::finished(session, now);
  left_[session.unit] = 0;
  stage_.agenda.set(first_slot_ + session.unit, now + discharge_(discharges_));
  set_in_use(session.unit, true, now);
}

void CyclingFleet::broke(int unit, double now) {
  if (left_[unit] == never) return site_->leave(sessions_[unit], now);
  left_[unit] = stage_.agenda.due(first_slot_ + unit) - now;
  stage_.agenda.set(first_slot_ + unit, never);
}

void CyclingFleet::mended(int unit, double now) {
  left_[unit] == never ? seek_charge(unit, now) : stage_.agenda.set(first_slot_ + unit, now + left_[unit]);
}

}  // namespace evram::engine
