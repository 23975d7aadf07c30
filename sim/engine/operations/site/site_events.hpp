// What a Site does at every event. Its clients include this, and so compile it for their own types.
#pragma once

#include "sim/engine/operations/site/site.hpp"

#include <cassert>

namespace evram::engine {

inline Session& Site::open(ChargingClient& client, int curve) {
  if (first_closed_ == no_session) [[unlikely]]
    add_session();
  Session& session = sessions_[first_closed_];
  first_closed_ = session.next_closed;
  session.limit = never;
  session.milestone = never;
  session.client = &client;
  session.band = curve;
  session.status = Session::away;
  return session;
}

template <class Client>
void Site::arrive(Session& session, double now) {
  power_.expect(session);
  ++tickets_;
  session.ticket = tickets_;
  if (has_idle_port()) [[likely]]
    return take_idle_port<Client>(session, now);
  queue_.push(session);
  set_status<Client>(session, Session::queued, now);
}

template <class Client>
void Site::take_idle_port(Session& session, double now) {
  const int port = idle_.pop();
  if (!plug_in<Client>(session, port, now)) [[unlikely]]
    return idle_.push(port);
  balance(now);
  refresh<Client>(port, now);
}

/// A session has reached its goal. It takes its next step, unless it is full.
template <class Client>
void Site::complete_step(double now) {
  const int port = power_.clocks().next_port();
  Session& session = sessions_[ports_[port].session];
  context_->step_end_hint = now + power_.complete_step(session, now);
  if (session.stored >= session.milestone) [[unlikely]]
    session.milestone = session.client->reached_milestone(session, now);
  if (session.stored >= session.full - energy_tolerance) return finish<Client>(session, now);
  power_.begin_step(session, now);
  balance(now);
  refresh<Client>(port, now);
}

/// Power is shared out first, so that the processor can work out the next event's time while the sums are added.
template <class Client>
void Site::finish(Session& session, double now) {
  const int port = session.port;
  session.stored = session.full;
  vacate(session);
  offer<Client>(port, now);
  balance(now);
  static_cast<Client*>(session.client)->finished(session, now);
  close(session, now);
  refresh<Client>(port, now);
}

/// Gives a free port to the first in the queue who can start.
template <class Client>
void Site::offer(int port, double now) {
  while (!queue_.is_empty()) {
    Session& first = sessions_[queue_.front()];
    queue_.remove(first.id);
    if (plug_in<Client>(first, port, now)) return;
  }
  idle_.push(port);
}

/// Its status is set once power has been shared out.
template <class Client>
bool Site::plug_in(Session& session, int port, double now) {
  if (!static_cast<Client*>(session.client)->starts(session, now)) [[unlikely]] {
    close(session, now);
    return false;
  }
  assert(ports_[port].session == no_session);
  session.port = port;
  ports_[port].session = session.id;
  power_.begin_step(session, now);
  return true;
}

/// Shares out power, and sets the timer. The caller refreshes the ports that it has itself changed.
inline void Site::balance(double now) {
  const double next_time = power_.balance(now);
  context_->scheduler.sites.set(timer_, next_time);
  if (power_.has_news() || watchers_ > 0) [[unlikely]]
    announce(now);
}

/// Tells the port's session and charger whether power flows.
template <class Client>
void Site::refresh(int index, double now) {
  Port& port = ports_[index];
  const bool in_use = port.session != no_session && power_.is_flowing(index);
  if (port.session != no_session)
    set_status<Client>(sessions_[port.session], in_use ? Session::charging : Session::stalled, now);
  if (!chargers_feel_use_ || in_use == port.in_use) return;
  port.in_use = in_use;
  chargers_->set_in_use(index, in_use, now);
}

template <class Client>
void Site::set_status(Session& session, Session::Status status, double now) {
  const Session::Status from = session.status;
  count_hours(session, now);
  session.status = status;
  static_cast<Client*>(session.client)->changed(session, from, now);
}

inline void Site::vacate(Session& session) {
  ports_[session.port].session = no_session;
  session.port = -1;
}

inline void Site::close(Session& session, double now) {
  count_hours(session, now);
  session.client = nullptr;
  session.next_closed = first_closed_;
  first_closed_ = session.id;
}

inline void Site::count_hours(Session& session, double now) {
  hours_[session.status] += now - session.status_since;
  session.status_since = now;
}

}  // namespace evram::engine
