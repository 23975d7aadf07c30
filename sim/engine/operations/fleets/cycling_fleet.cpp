#include "sim/engine/operations/fleets/cycling_fleet.hpp"

namespace evram::engine {

CyclingFleet::CyclingFleet(SimulationContext& context, int fleet, Site& site)
    : Fleet(context, fleet, &site), discharge_(config_->discharge), charge_(config_->charge), left_(config_->size) {
  curve_ = site.add_flat_curve();
  site.add_client<Fleet>(*this);
}

void CyclingFleet::start() {
  Fleet::start();
  discharge_stream_ = Generator(context_->replication, stream_name("fleets", config_->name, "discharge"));
  charge_stream_ = Generator(context_->replication, stream_name("fleets", config_->name, "charge"));
  for (int unit = 0; unit < config_->size; ++unit) {
    left_[unit] = discharge_(discharge_stream_);
    if (vehicles_->is_up(unit)) set_timer(unit, left_[unit]);
  }
}

/// The vehicle has run down.
void CyclingFleet::timer_due(int unit, double now) {
  left_[unit] = never;
  charges_[unit] = {.stored = 0, .full = charge_(charge_stream_) * site_->charger_power()};
  set_in_use(unit, false, now);
  seek_charge(unit, site_->urgent_rank(now), now);
}

void CyclingFleet::charged(int unit, double now) {
  left_[unit] = 0;
  set_timer(unit, now + discharge_(discharge_stream_));
  set_in_use(unit, true, now);
}

void CyclingFleet::broke(int unit, double now) {
  if (is_at_site(unit)) return leave_site(unit, now);
  left_[unit] = timer(unit) - now;
  cancel_timer(unit);
}

void CyclingFleet::repaired(int unit, double now) {
  if (left_[unit] == never) return seek_charge(unit, site_->urgent_rank(now), now);
  set_timer(unit, now + left_[unit]);
}

}  // namespace evram::engine
