#include "sim/engine/operations/fleets/fleet.hpp"

#include "sim/engine/operations/fleets/pack_ages.hpp"

namespace evram::engine {

Fleet::Fleet(SimulationContext& context, int fleet, Site* site)
    : context_(&context),
      subject_(context.island->fleets[fleet]),
      config_(&context.scenario().fleets[subject_]),
      columns_(&context.plan->fleet_columns(subject_)),
      window_(context.window),
      vehicles_(&context.equipment.vehicles(fleet)),
      site_(site),
      charges_(site ? config_->size : 0),
      feels_use_(vehicles_->feels_use()),
      fleet_(fleet) {}

void Fleet::start() {
  std::ranges::fill(charges_, Charge());
  timers_ = Deadlines(static_cast<int>(charges_.size()));
  counts_ = {};
  operational_ = vehicles_->up_count();
  counted_until_ = window_.from;
  charged_ = 0;
  tally_ = {};
  if (config_->ageing) age_packs(*context_->plan, subject_, context_->replication, context_->row);
}

void Fleet::observe(const ObservationTime& observation) {
  advance(observation.time);
  if (observation.point >= 0) {
    context_->row[columns_->in_service_at[observation.point]] += operational_ - count_at_site();
    context_->row[columns_->unfailed_at[observation.point]] += config_->size - vehicles_->downtime().ever_down();
  }
  if (observation.time == window_.to) add_to_row();
}

void Fleet::add_to_row() const {
  const Row row = context_->row;
  row[columns_->service_hours] += tally_.in_service;
  row[columns_->waiting_hours] += tally_.waiting;
  row[columns_->charging_hours] += tally_.charging;
  row[columns_->outage_hours] += tally_.waiting_in_outage;
  row[columns_->enough_hours] += tally_.enough_hours;
  row[columns_->charges] += tally_.charges;
}

void Fleet::fire(double now) {
  const int unit = timers_.next_slot();
  cancel_timer(unit);
  timer_due(unit, now);
}

void Fleet::vehicle_changed(int unit, bool up, double now) {
  advance(now);
  operational_ = vehicles_->up_count();
  if (up) {
    repaired(unit, now);
  } else {
    broke(unit, now);
  }
}

void Fleet::leave_site(int unit, double now) { end_session(site_->leave(charges_[unit].session, now), now); }

double Fleet::energy_charged(double now) const {
  double sum = charged_;
  for (int unit = 0; unit < std::ssize(charges_); ++unit) sum += stored(unit, now) - charges_[unit].stored;
  return sum;
}

void Fleet::trace_change(const Session& session, Session::Status from, double now) const {
  if (session.status == Session::queued) return record(session.unit, "queues", now);
  if (from == Session::away || from == Session::queued) record(session.unit, "plugs in", now);
  if (from == Session::charging) record(session.unit, "stalls", now);
  if (session.status == Session::charging) record(session.unit, "charges", now);
}

void Fleet::trace(int unit, std::string_view what, double now, std::string_view detail, std::string_view duty) const {
  const double energy = unit >= 0 && config_->timetable ? stored(unit, now) : std::nan("");
  context_->trace(now, model::Kind::fleet, subject_, unit, what, detail, energy, duty);
}

}  // namespace evram::engine
