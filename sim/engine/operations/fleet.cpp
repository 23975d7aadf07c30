#include "sim/engine/operations/fleet.hpp"

#include "sim/engine/operations/pack_ages.hpp"

namespace evram::engine {

Fleet::Fleet(Stage& stage, int fleet, Site* site)
    : stage_(stage),
      subject_(stage.island.fleets[fleet]),
      given_(stage.scenario.fleets[subject_]),
      columns_(stage.plan.columns(model::Kind::fleet, subject_)),
      vehicles_(stage.equipment.vehicles(fleet)),
      site_(site),
      sessions_(site ? given_.size : 0) {
  if (site) site->add_patron(*this);
}

void Fleet::start() {
  counts_ = {}, sound_ = vehicles_.up_count(), since_ = stage_.window.from;
  for (int unit = 0; unit < std::ssize(sessions_); ++unit) sessions_[unit] = {this, unit};
  if (given_.ageing) age_packs(stage_.plan, subject_, stage_.trial, stage_.row);
}

void Fleet::advance(double now) {
  const double hours = stage_.window.clip(now) - since_;
  if (hours <= 0) return;
  since_ = stage_.window.clip(now);
  const int serving = sound_ - at_site(), waiting = counts_[Session::queued] + counts_[Session::stalled];
  double* const sums = stage_.row + columns_.first;
  sums[tally::service_hours] += serving * hours;
  sums[tally::waiting_hours] += waiting * hours;
  sums[tally::charging_hours] += counts_[Session::charging] * hours;
  if (site_ && !site_->is_powered()) sums[tally::outage_hours] += waiting * hours;
  if (given_.required && serving >= *given_.required) sums[tally::enough_hours] += hours;
}

void Fleet::note(const Mark& mark) {
  advance(mark.time);
  if (mark.point < 0) return;
  stage_.row[columns_.in_service_at + mark.point] += sound_ - at_site();
  stage_.row[columns_.unfailed_at + mark.point] += given_.size - vehicles_.log().ever_down();
}

void Fleet::vehicle_changed(int unit, bool up, double now) {
  advance(now);
  sound_ = vehicles_.up_count();
  up ? mended(unit, now) : broke(unit, now);
}

void Fleet::changed(Session& session, Session::Status from, double now) {
  advance(now);
  --counts_[from], ++counts_[session.status];
  if (!stage_.trace) return;
  if (session.status == Session::queued) record(session.unit, "queues", now);
  if (session.status == Session::charging) record(session.unit, "charges", now);
  if (session.status == Session::stalled) record(session.unit, from == Session::charging ? "stalls" : "plugs in", now);
}

void Fleet::finished(Session& session, double now) {
  stage_.row[columns_.first + tally::charges] += stage_.window.contains(now);
  record(session.unit, "charged", now);
}

void Fleet::seek_charge(int unit, double now) {
  sessions_[unit].rank = site_->given().order == model::Order::earliest_departure ? now : 0;
  site_->arrive(sessions_[unit], now);
}

void Fleet::set_in_use(int unit, bool in_use, double now) {
  if (vehicles_.feels_use()) vehicles_.set_in_use(unit, in_use, now);
}

void Fleet::record(int unit, std::string_view what, double now, std::string_view detail) const {
  if (!stage_.trace) return;
  const bool has_energy = unit >= 0 && given_.timetable;
  stage_.trace(now, model::Kind::fleet, subject_, unit, what, detail,
               has_energy ? site_->stored_at(sessions_[unit], now) : std::nan(""));
}

}  // namespace evram::engine
