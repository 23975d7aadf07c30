#include "sim/engine/operations/site/site_events.hpp"

namespace evram::engine {

Site::Site(SimulationContext& context, const model::Station& config, int station, int timer)
    : fire_(&fire_for_any),
      context_(&context),
      config_(&config),
      station_(station),
      timer_(timer),
      chargers_(station < 0 ? nullptr : &context.equipment.chargers(station)),
      chargers_feel_use_(chargers_ != nullptr && chargers_->feels_use()),
      rank_per_hour_(config.order == model::Order::earliest_departure ? 1 : 0),
      ports_(config.chargers),
      idle_(config.chargers),
      power_(context, config, station) {}

void Site::fire_for_any(Site& site, double now) { fire_as<ChargingClient>(site, now); }

int Site::add_flat_curve() {
  const model::Band flat{.power = charger_power()};
  return power_.add_curve({&flat, 1});
}

void Site::start() {
  sessions_.clear();
  first_closed_ = no_session;
  std::ranges::fill(ports_, Port());
  idle_.clear();
  for (int port = 0; port < config_->chargers; ++port)
    if (!chargers_ || chargers_->is_up(port)) idle_.push(port);
  queue_.clear();
  tickets_ = 0;
  watchers_ = 0;
  is_powered_ = true;
  hours_ = {};
  power_.start();
  supply_changed(0);
}

void Site::observe(double now) {
  power_.observe(sessions_, now);
  for (Session& session : sessions_)
    if (session.client) count_hours(session, now);
  if (now <= context_->window.from) hours_ = {};
  if (now == context_->window.to && station_ >= 0) add_to_row();
}

void Site::add_to_row() const {
  const StationColumns& columns = context_->plan->station_columns(context_->island->stations[station_]);
  context_->row[columns.queued_hours] += hours_[Session::queued];
  context_->row[columns.delivering_hours] += hours_[Session::charging];
  if (config_->power) power_.add_to(context_->row, *columns.energy);
}

void Site::add_session() {
  first_closed_ = static_cast<int>(sessions_.size());
  sessions_.emplace_back().id = first_closed_;
}

const Session& Site::leave(int id, double now) {
  Session& session = sessions_[id];
  const int port = session.port;
  close(session, now);
  if (port < 0) {
    queue_.remove(id);
    return session;
  }
  power_.interrupt_step(session, now);
  vacate(session);
  fill(port, now);
  return session;
}

void Site::charger_changed(int port, bool up, double now) {
  if (up) {
    fill(port, now);
  } else if (ports_[port].session == no_session) {
    idle_.remove(port);
  } else {
    displace(port, now);
  }
}

/// Gives a port that has come free to the queue, and shares out power afresh.
void Site::fill(int port, double now) {
  offer<ChargingClient>(port, now);
  balance(now);
  refresh<ChargingClient>(port, now);
}

/// The session whose charger has failed takes another, or else goes to the front of the queue.
void Site::displace(int port, double now) {
  Session& session = sessions_[ports_[port].session];
  power_.interrupt_step(session, now);
  vacate(session);
  ++tickets_;
  session.ticket = -tickets_;
  if (has_idle_port()) {
    set_status<ChargingClient>(session, Session::stalled, now);
    take_idle_port<ChargingClient>(session, now);
  } else {
    queue_.push_front(session);
    set_status<ChargingClient>(session, Session::queued, now);
  }
  balance(now);
  refresh<ChargingClient>(port, now);
}

void Site::supply_changed(double now) {
  power_.grid_changed();
  balance(now);
}

/// Tells the clients what sharing has done besides the change that called for it.
void Site::announce(double now) {
  if (power_.is_powered() != is_powered_) {
    for (ChargingClient* client : clients_) client->power_changes(now);
    is_powered_ = power_.is_powered();
  }
  for (const int port : power_.take_news()) refresh<ChargingClient>(port, now);
  if (watchers_ == 0) return;
  for (ChargingClient* client : clients_) client->power_shared(now);
}

}  // namespace evram::engine
