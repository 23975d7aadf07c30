#include "sim/engine/operations/site.hpp"

#include <utility>

namespace evram::engine {

using model::Kind;

Site::Site(Stage& stage, const model::Station& given, int station)
    : stage_(stage),
      given_(given),
      station_(station),
      chargers_(station < 0 ? nullptr : &stage.equipment.chargers(station)),
      power_(given.power ? *given.power : model::Power()),
      microgrid_(stage, given, station),
      first_slot_(stage.agenda.claim(*this, given.chargers + 1)),
      balance_slot_(first_slot_ + given.chargers),
      ports_(given.chargers),
      idle_(given.chargers) {}

void Site::start() {
  const Columns* columns =
      station_ < 0 ? nullptr : &stage_.plan.columns(Kind::station, stage_.island.stations[station_]);
  const auto column = [&](int place) { return columns ? stage_.row + columns->first + place : &unmeasured_; };
  queued_.start(column(tally::queued_hours), 0, stage_.window.from);
  delivering_.start(column(tally::delivering_hours), 0, stage_.window.from);
  energy_ = columns && given_.power ? stage_.row + columns->energy : nullptr;
  std::ranges::fill(ports_, Port{});
  idle_.clear(), queue_.clear(), touched_.clear();
  for (int port = 0; port < given_.chargers; ++port)
    if (!chargers_ || chargers_->is_up(port)) idle_.push(port);
  tickets_ = occupied_ = 0, demand_ = 0, short_ = false, powered_ = true;
  microgrid_.start();
  supply_changed(0);
}

void Site::note(double now) {
  for (Port& port : ports_) settle(port, now);
  microgrid_.note(now);
}

void Site::finish() {
  queued_.add(0, stage_.window.to), delivering_.add(0, stage_.window.to);
  microgrid_.finish();
}

void Site::fire(int slot, double now) {
  if (slot == balance_slot_) return balance(now);
  const int index = slot - first_slot_;
  Session& session = *ports_[index].session;
  settle(ports_[index], now);
  session.stored = ports_[index].goal;
  if (session.stored >= session.patron->wanted_energy(session) - energy_tolerance)
    session.patron->reached(session, now);
  if (session.stored < session.full - energy_tolerance) return touch(index, now);
  session.stored = session.full;
  leave(session, now);
  session.patron->finished(session, now);
}

void Site::arrive(Session& session, double now) {
  session.deferrable = (session.full - session.stored) / power_.efficiency;
  seek(session, false, now);
}

void Site::leave(Session& session, double now) {
  const int port = session.port;
  if (session.status == Session::queued) queue_.erase({session.place, &session});
  if (port >= 0) unplug(port, now);
  set_status(session, Session::away, now);
  if (port >= 0) offer(port, now);
}

void Site::charger_changed(int port, bool up, double now) {
  if (up) return offer(port, now);
  if (!ports_[port].session) return idle_.remove(port);
  seek(unplug(port, now), true, now);
}

void Site::seek(Session& session, bool at_front, double now) {
  session.place = at_front ? std::pair(-never, -++tickets_) : std::pair(session.rank, ++tickets_);
  if (idle_.is_empty()) {
    queue_.emplace(session.place, &session);
    return set_status(session, Session::queued, now);
  }
  if (const int port = idle_.pop(); !plug_in(session, port, now)) idle_.push(port);
}

void Site::offer(int port, double now) {
  while (!queue_.empty())
    if (plug_in(*queue_.extract(queue_.begin()).value().second, port, now)) return;
  idle_.push(port);
}

bool Site::plug_in(Session& session, int port, double now) {
  set_status(session, Session::stalled, now);
  if (!session.patron->starts(session, now)) return session.status = Session::away, false;
  session.port = port, ports_[port].session = &session, ports_[port].since = now;
  ++occupied_;
  touch(port, now);
  return true;
}

Session& Site::unplug(int index, double now) {
  Port& port = ports_[index];
  settle(port, now);
  Session& session = *std::exchange(port.session, nullptr);
  session.port = -1, port.drawn = port.lacking = 0;
  --occupied_;
  stage_.agenda.set(first_slot_ + index, never);
  if (chargers_ && chargers_->feels_use()) chargers_->set_in_use(index, false, now);
  touch(index, now);
  return session;
}

void Site::set_status(Session& session, Session::Status status, double now) {
  const Session::Status from = std::exchange(session.status, status);
  if (from == status) return;
  const auto change = [&](Session::Status counted) { return (status == counted) - (from == counted); };
  queued_.add(change(Session::queued), stage_.window.clip(now));
  delivering_.add(change(Session::charging), stage_.window.clip(now));
  session.patron->changed(session, from, now);
}

double Site::stored_at(const Session& session, double now) const {
  if (session.port < 0) return session.stored;
  const Port& port = ports_[session.port];
  return session.stored + port.drawn * port.efficiency * (now - port.since);
}

void Site::reconsider(const Patron& patron, double now) {
  for (int port = 0; port < std::ssize(ports_); ++port)
    if (ports_[port].session && ports_[port].session->patron == &patron) touch(port, now);
}

/// Power is shared out again once, after everything that happens at this moment.
void Site::touch(int port, double now) {
  if (!std::exchange(ports_[port].touched, true)) touched_.push_back(port);
  if (stage_.agenda.due(balance_slot_) > now) supply_changed(now);
}

void Site::settle(Port& port, double now) {
  if (!port.session || port.since == now) return;
  Session& session = *port.session;
  const double hours = now - port.since, counted = stage_.window.clip(now) - stage_.window.clip(port.since);
  const double deferred = std::min(session.deferrable, port.lacking * hours);
  session.stored = stored_at(session, now);
  session.deferrable -= deferred;
  session.patron->stored(port.drawn * port.efficiency * counted);
  port.since = now;
  if (!energy_) return;
  energy_[tally::energy::delivered] += port.drawn * power_.efficiency * counted;
  energy_[tally::energy::not_served] += deferred * counted / hours;
}

/// What the port's session wants now, and until what charge.
void Site::ask(Port& port) {
  demand_ -= std::exchange(port.wanted, 0);
  if (!port.session) return;
  const Session& session = *port.session;
  const double above = session.stored + energy_tolerance, alarm = session.patron->wanted_energy(session);
  const model::Band* band = session.curve.data();
  while (band != &session.curve.back() && band->top * session.full <= above) ++band;
  port.goal = std::min(band->top * session.full, alarm > above ? alarm : never);
  port.efficiency = power_.efficiency * band->efficiency;
  demand_ += port.wanted = std::min(band->power, session.limit) / power_.efficiency;
}

void Site::balance(double now) {
  for (const int port : touched_) settle(ports_[port], now), ask(ports_[port]);
  if (occupied_ == 0) demand_ = 0;  // so that rounding does not build up
  const double wanted = std::min(demand_, power_.site_limit), available = microgrid_.supply(wanted, now);
  set_powered(microgrid_.is_powered(), now);
  const bool was_short = std::exchange(short_, available < demand_ * (1 - 1e-12));
  if (short_ || was_short) {
    share(available, wanted, now);
  } else {
    for (const int port : touched_)
      if (ports_[port].session) grant(port, ports_[port].wanted, 0, now);
  }
  for (const int port : touched_) ports_[port].touched = false;
  touched_.clear();
  stage_.agenda.set(balance_slot_, microgrid_.next_change());
}

/// The power that no port need exceed, when what a modest session leaves goes to the others.
double Site::equal_share(double available) const {
  double level = 0;
  for (int content = -1, before = -2; content > before && content < occupied_;) {
    double taken = 0;
    before = std::exchange(content, 0);
    for (const Port& port : ports_)
      if (port.session && port.wanted <= level) taken += port.wanted, ++content;
    if (content < occupied_) level = std::max(level, (available - taken) / (occupied_ - content));
  }
  return level;
}

void Site::share(double available, double wanted, double now) {
  plugged_.clear();
  for (int port = 0; port < std::ssize(ports_); ++port)
    if (ports_[port].session) plugged_.push_back(port);
  const bool in_order = short_ && power_.sharing == model::Sharing::in_order;
  if (in_order) {
    std::ranges::sort(plugged_, {}, [&](int port) {
      return std::pair(ports_[port].session->rank, ports_[port].session->place.second);
    });
  }
  const double level = short_ && !in_order ? equal_share(available) : never;
  const double lack = short_ ? std::max(0.0, wanted - available) / demand_ : 0;
  for (const int index : plugged_) {
    Port& port = ports_[index];
    double power = std::min(port.wanted, in_order ? available : level);
    available -= power;
    if (power < 1e-9) power = 0;
    if (!port.touched && power == port.drawn && lack * port.wanted == port.lacking) continue;
    settle(port, now);
    grant(index, power, lack * port.wanted, now);
  }
}

void Site::grant(int index, double power, double lacking, double now) {
  Port& port = ports_[index];
  Session& session = *port.session;
  port.drawn = power, port.lacking = lacking;
  const double left = port.goal - session.stored;
  stage_.agenda.set(first_slot_ + index, left <= energy_tolerance ? now
                                         : power > 0              ? now + left / (power * port.efficiency)
                                                                  : never);
  set_status(session, power > 0 ? Session::charging : Session::stalled, now);
  if (chargers_ && chargers_->feels_use()) chargers_->set_in_use(index, power > 0, now);
}

void Site::set_powered(bool powered, double now) {
  if (powered == powered_) return;
  for (Patron* patron : patrons_) patron->power_changes(now);
  powered_ = powered;
}

}  // namespace evram::engine
