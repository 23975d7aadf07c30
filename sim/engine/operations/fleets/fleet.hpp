// What every kind of fleet on the operations path has: vehicles with timers, a site, and a count of what they do.
#pragma once

#include <array>
#include <cassert>
#include <vector>

#include "sim/engine/operations/site/site_events.hpp"

namespace evram::engine {

/// A vehicle's charge, in kWh.
struct Charge {
  static constexpr int no_session = -1;

  double stored = 0;  // while it is at the site or on the road, as of when it got there
  double full = 0;
  int session = no_session;  // unless it is at the site
};

/// By itself, it is a fleet that never needs charge.
class Fleet : public ChargingClient {
 public:
  /// `fleet` is its place in the island. `site` is null only if it never needs charge; otherwise the
  /// subclass makes itself its client.
  Fleet(SimulationContext& context, int fleet, Site* site);

  virtual void start();

  /// Called at each of the plan's observation times, after the sites. At the horizon it adds its sums to the row.
  virtual void observe(const ObservationTime& observation);

  /// Whether something that counts is still undecided at the horizon.
  virtual bool is_open() const { return false; }

  void fire(double now);  // a vehicle's timer is due
  void vehicle_changed(int unit, bool up, double now);

  void changed(const Session& session, Session::Status from, double now) override;
  void finished(const Session& session, double now) final;
  void power_changes(double now) final { advance(now); }

 protected:
  virtual void broke(int /*unit*/, double /*now*/) {}
  virtual void repaired(int /*unit*/, double /*now*/) {}
  virtual void charged(int /*unit*/, double /*now*/) {}    // it is full, and has left the site
  virtual void timer_due(int /*unit*/, double /*now*/) {}  // its timer has been cleared

  double timer(int unit) const { return timers_.due(unit); }

  void cancel_timer(int unit) {
    timers_.cancel(unit);
    context_->scheduler.vehicles.set(fleet_, timers_.next_time());
  }

  /// For a vehicle whose timer is not set.
  void set_timer(int unit, double time) {
    if (time == never) return;
    timers_.set(unit, time);
    context_->scheduler.vehicles.set(fleet_, timers_.next_time());
  }

  /// Sends a vehicle to the site with the charge that it has. `Kind` is the fleet's own type, or a base of it.
  template <class Kind = Fleet>
  void seek_charge(int unit, double rank, double now, double milestone = never);
  void leave_site(int unit, double now);
  bool is_at_site(int unit) const { return charges_[unit].session != Charge::no_session; }
  int count_at_site() const {
    return counts_[Session::queued] + counts_[Session::stalled] + counts_[Session::charging];
  }

  /// What a vehicle that is not on the road holds.
  double stored(int unit, double now) const {
    return is_at_site(unit) ? site_->stored(site_->session(charges_[unit].session), now) : charges_[unit].stored;
  }

  /// The energy that the site has put into the batteries since time 0.
  double energy_charged(double now) const;

  void set_in_use(int unit, bool in_use, double now) {
    if (feels_use_) vehicles_->set_in_use(unit, in_use, now);
  }

  void record(int unit, std::string_view what, double now, std::string_view detail = {},
              std::string_view duty = {}) const {
    if (context_->trace) trace(unit, what, now, detail, duty);
  }

  SimulationContext* context_;
  int subject_;
  const model::Fleet* config_;
  const FleetColumns* columns_;
  Window window_;
  Population* vehicles_;
  Site* site_;
  int curve_ = 0;                // at the site
  std::vector<Charge> charges_;  // by vehicle

 private:
  /// Sums over the window. The first four are vehicle hours.
  struct Tally {
    double in_service = 0, waiting = 0, charging = 0, waiting_in_outage = 0;
    double enough_hours = 0, charges = 0;
  };

  void advance(double now);
  void end_session(const Session& session, double now);
  void add_to_row() const;
  void trace_change(const Session& session, Session::Status from, double now) const;
  void trace(int unit, std::string_view what, double now, std::string_view detail, std::string_view duty) const;

  bool feels_use_;
  int fleet_;
  Deadlines timers_;             // by vehicle
  std::array<int, 4> counts_{};  // of sessions, by status
  int operational_ = 0;
  double counted_until_ = 0;
  double charged_ = 0;  // kWh, in the sessions that have ended
  Tally tally_;
};

/// Brings the sums up to date, as must be done before any count changes.
inline void Fleet::advance(double now) {
  const double until = window_.clip(now);
  const double hours = until - counted_until_;
  counted_until_ = until;
  const int in_service = operational_ - count_at_site();
  const int waiting = counts_[Session::queued] + counts_[Session::stalled];
  tally_.in_service += in_service * hours;
  tally_.waiting += waiting * hours;
  tally_.charging += counts_[Session::charging] * hours;
  if (site_ && !site_->is_powered()) tally_.waiting_in_outage += waiting * hours;
  if (config_->required && in_service >= *config_->required) tally_.enough_hours += hours;
}

template <class Kind>
void Fleet::seek_charge(int unit, double rank, double now, double milestone) {
  assert(!is_at_site(unit) && vehicles_->is_up(unit));
  Charge& charge = charges_[unit];
  Session& session = site_->open(*this, curve_);
  session.unit = unit;
  session.stored = charge.stored;
  session.full = charge.full;
  session.rank = rank;
  session.milestone = milestone;
  charge.session = session.id;
  site_->arrive<Kind>(session, now);
}

inline void Fleet::changed(const Session& session, Session::Status from, double now) {
  if (session.status == from) return;
  advance(now);
  --counts_[from];
  ++counts_[session.status];
  if (context_->trace) trace_change(session, from, now);
}

inline void Fleet::finished(const Session& session, double now) {
  end_session(session, now);
  if (window_.contains(now)) ++tally_.charges;
  record(session.unit, "charged", now);
  charged(session.unit, now);
}

inline void Fleet::end_session(const Session& session, double now) {
  advance(now);
  assert(counts_[session.status] > 0);
  --counts_[session.status];
  Charge& charge = charges_[session.unit];
  charged_ += session.stored - charge.stored;
  charge.stored = session.stored;
  charge.session = Charge::no_session;
}

}  // namespace evram::engine
