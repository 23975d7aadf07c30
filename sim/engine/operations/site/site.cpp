#include "sim/engine/operations/site/site.hpp"

#include <utility>

namespace evram::engine {

Site::Site(SimulationContext& context, const model::Station& config, int station, int timer)
    : context_(&context),
      config_(&config),
      station_(station),
      timer_(timer),
      site_limit_(config.power ? config.power->site_limit : model::unlimited),
      efficiency_(config.power ? config.power->efficiency : 1),
      chargers_(station < 0 ? nullptr : &context.equipment.chargers(station)),
      chargers_feel_use_(chargers_ && chargers_->feels_use()),
      ranks_by_departure_(config.order == model::Order::earliest_departure),
      ports_(config.chargers),
      idle_(config.chargers),
      clocks_(config.chargers),
      policy_(efficiency_),
      window_(context.window),
      meter_(config, 0) {
  if (config.supply) microgrid_.emplace(context, config, station);
}

void Site::prepare() {
  if (clocks_.class_count() == 0) clocks_.add_class(0);  // nobody comes
  if (config_->power && config_->power->sharing == model::Sharing::in_order) {
    ordered_sharing_.emplace(clocks_, has_own_powers_);
  } else {
    equal_sharing_ = EqualSharing(clocks_, has_own_powers_);
  }
}

void Site::start() {
  sessions_.clear();
  first_closed_ = no_session;
  std::ranges::fill(ports_, Port());
  idle_.clear();
  for (int port = 0; port < config_->chargers; ++port)
    if (!chargers_ || chargers_->is_up(port)) idle_.push(port);
  queue_.clear();
  tickets_ = watchers_ = steps_ = 0;

  clocks_.clear();
  with_sharing([](auto& sharing) { sharing.clear(); });
  if (microgrid_) microgrid_->start();
  unserved_ = {};
  is_powered_ = true;

  hours_ = {};
  meter_ = Meter(*config_, window_.from);
  supply_changed(0);
}

void Site::note(double now) {
  meter_.advance(window_.clip(now));
  for (Session& session : sessions_)
    if (session.client) count_hours(session, now);
  if (microgrid_) {
    microgrid_->note(now);
    for (const Port& port : ports_)
      if (port.session != no_session) unserved_.settle(sessions_[port.session], now);
    if (now <= window_.from) unserved_.forget_total();
  }
  if (now == window_.to && station_ >= 0) book();
}

void Site::book() {
  const Columns& columns = context_->plan->columns(model::Kind::station, context_->island->stations[station_]);
  context_->row[columns.first + tally::queued_hours] += hours_[Session::queued];
  context_->row[columns.first + tally::delivering_hours] += hours_[Session::charging];
  if (!config_->power) return;
  double* const energy = context_->row + columns.energy;
  energy[tally::energy::drawn] += meter_.drawn();
  energy[tally::energy::delivered] += meter_.drawn() * efficiency_;
  energy[tally::energy::bill] += meter_.bill();
  energy[tally::energy::peak] += meter_.peak();
  energy[tally::energy::not_served] += unserved_.total();
}

// Events.

/// A step ends, or the microgrid has something to change.
[[gnu::flatten]] void Site::fire(double now) {
  if (clocks_.next_time() > now) return balance(now);
  const int port = clocks_.next_port();
  clocks_.stop_next();
  Session& session = sessions_[ports_[port].session];
  const bool is_full = complete_step(session, now);
  if (is_full) {
    session.port = -1;
    ports_[port].session = no_session;
    offer(port, now);
  } else {
    begin_step(session, now);
  }
  balance(now);
  if (is_full) {
    session.client->finished(session, now);
    close(session, now);
  }
  refresh(port, now);
}

[[gnu::noinline]] void Site::add_session() {
  first_closed_ = static_cast<int>(sessions_.size());
  sessions_.emplace_back().id = first_closed_;
}

[[gnu::flatten]] void Site::arrive(Session& session, double now) {
  if (microgrid_) unserved_.open(session, (session.full - session.stored) / efficiency_);
  session.ticket = ++tickets_;
  seek_port(session, now);
  if (session.port < 0) return;
  balance(now);
  refresh(session.port, now);
}

const Session& Site::leave(int id, double now) {
  Session& session = sessions_[id];
  const int port = session.port;
  close(session, now);
  if (port < 0) {
    queue_.remove(id);
    return session;
  }
  unplug(session, now);
  offer(port, now);
  balance(now);
  refresh(port, now);
  return session;
}

void Site::charger_changed(int port, bool up, double now) {
  if (!up && ports_[port].session == no_session) return idle_.remove(port);
  if (up) {
    offer(port, now);
    balance(now);
    refresh(port, now);
    return;
  }
  Session& displaced = sessions_[ports_[port].session];
  unplug(displaced, now);
  displaced.ticket = -++tickets_;
  if (has_idle_port()) set_status(displaced, Session::stalled, now);
  seek_port(displaced, now);
  balance(now);
  refresh(port, now);
  if (displaced.port >= 0) refresh(displaced.port, now);
}

void Site::supply_changed(double now) {
  if (!microgrid_) {
    const bool has_grid = station_ < 0 || context_->equipment.has_grid(station_);
    available_ = has_grid ? site_limit_ : 0;
    set_powered(has_grid, now);
  }
  balance(now);
}

// The queue and the ports.

/// One that has lost its charger goes to the front of the queue.
void Site::seek_port(Session& session, double now) {
  if (has_idle_port()) {
    const int port = idle_.pop();
    if (!plug_in(session, port, now)) idle_.push(port);
    return;
  }
  if (session.ticket < 0) {
    queue_.push_front(session);
  } else {
    queue_.push(session);
  }
  set_status(session, Session::queued, now);
}

/// Gives a free port to the first in the queue who can start.
void Site::offer(int port, double now) {
  while (!queue_.is_empty()) {
    Session& first = sessions_[queue_.front()];
    queue_.remove(first.id);
    if (plug_in(first, port, now)) return;
  }
  idle_.push(port);
}

/// Its status is set once power has been shared out.
bool Site::plug_in(Session& session, int port, double now) {
  if (!session.client->starts(session, now)) {
    close(session, now);
    return false;
  }
  session.port = port;
  ports_[port].session = session.id;
  begin_step(session, now);
  return true;
}

/// In the middle of a step.
void Site::unplug(Session& session, double now) {
  session.stored = session.goal - clocks_.interrupt(session.port, now) / session.draw_ratio;
  end_step(session, now);
  ports_[session.port].session = no_session;
  session.port = -1;
}

void Site::close(Session& session, double now) {
  count_hours(session, now);
  session.client = nullptr;
  session.next_closed = first_closed_;
  first_closed_ = session.id;
}

void Site::count_hours(Session& session, double now) {
  const double until = window_.clip(now);
  hours_[session.status] += until - session.status_since;
  session.status_since = until;
}

// Steps of charging.

void Site::begin_step(Session& session, double now) {
  policy_.plan_step(session);
  const double energy = (session.goal - session.stored) * session.draw_ratio;
  with_sharing([&](auto& sharing) { sharing.add(clocks_, session, energy, now); });
  ++steps_;
  demand_ += session.wanted;
  if (microgrid_) unserved_.begin_step(session, now);
}

void Site::end_step(const Session& session, double now) {
  with_sharing([&](auto& sharing) { sharing.remove(session); });
  --steps_;
  demand_ -= session.wanted;
  if (microgrid_) unserved_.settle(session, now);
}

/// The session has reached its goal. True if it is full.
bool Site::complete_step(Session& session, double now) {
  end_step(session, now);
  session.stored = session.goal;
  if (session.stored >= session.milestone - energy_tolerance)
    session.milestone = session.client->reached_milestone(session, now);
  if (session.stored < session.full - energy_tolerance) return false;
  session.stored = session.full;
  return true;
}

// Power.

/// Shares out power, and sets the timer. The caller refreshes the ports that it has itself changed.
void Site::balance(double now) {
  if (steps_ == 0) demand_ = 0;  // so that rounding does not build up
  if (microgrid_) [[unlikely]]
    ask_microgrid(now);
  clocks_.run(with_sharing([&](auto& rule) { return rule.share(clocks_, available_, demand_, moved_, now); }), now);
  context_->scheduler.sites.set(timer_, lesser(supply_change_, clocks_.next_time()));
  meter_.advance(window_.clip(now));
  const double drawn = lesser(available_, demand_);
  meter_.set(drawn, microgrid_ ? from_grid_ : drawn);
  if (!moved_.empty() || watchers_ > 0) [[unlikely]]
    announce(now);
}

[[gnu::noinline]] void Site::announce(double now) {
  for (const int port : moved_) refresh(port, now);
  moved_.clear();
  if (watchers_ == 0) return;
  for (ChargingClient* client : clients_) client->power_shared(now);
}

[[gnu::noinline]] void Site::ask_microgrid(double now) {
  const double wanted = std::min(demand_, site_limit_);
  const Flows& flows = microgrid_->supply(wanted, now);
  const bool is_short = flows.served < wanted * (1 - 1e-12);
  available_ = is_short ? flows.served : site_limit_;
  from_grid_ = flows.grid;
  supply_change_ = microgrid_->next_change();
  unserved_.set_lack(is_short ? (wanted - flows.served) / demand_ : 0, now);
  set_powered(microgrid_->is_powered(), now);
}

void Site::set_powered(bool powered, double now) {
  if (powered == is_powered_) return;
  for (ChargingClient* client : clients_) client->power_changes(now);
  is_powered_ = powered;
}

/// Tells the port's session and charger whether power flows.
void Site::refresh(int index, double now) {
  Port& port = ports_[index];
  const auto is_flowing = [&](const auto& sharing) { return sharing.is_flowing(clocks_, index); };
  const bool in_use = port.session != no_session && with_sharing(is_flowing);
  if (port.session != no_session)
    set_status(sessions_[port.session], in_use ? Session::charging : Session::stalled, now);
  if (!chargers_feel_use_ || in_use == port.in_use) return;
  port.in_use = in_use;
  chargers_->set_in_use(index, in_use, now);
}

void Site::set_status(Session& session, Session::Status status, double now) {
  const Session::Status from = session.status;
  if (status != from) count_hours(session, now);
  session.status = status;
  session.client->changed(session, from, now);
}

}  // namespace evram::engine
