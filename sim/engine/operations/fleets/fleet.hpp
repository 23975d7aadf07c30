// What every kind of fleet on the operations path has: vehicles with timers, a site, and a count of what they do.
#pragma once

#include <array>
#include <vector>

#include "sim/engine/operations/site/site.hpp"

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
  /// `fleet` is its place in the island. `site` is null only if it never needs charge.
  Fleet(SimulationContext& context, int fleet, Site* site);

  virtual void start();

  /// At each of the plan's marks, after the sites. At the horizon it adds its sums to the row.
  virtual void note(const Mark& mark);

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
    timers_.set(unit, time);
    context_->scheduler.vehicles.set(fleet_, timers_.next_time());
  }

  /// Sends a vehicle to the site with the charge that it has.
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
  const Columns* columns_;
  Window window_;
  Population* vehicles_;
  Site* site_;
  int curve_ = 0;                // at the site
  std::vector<Charge> charges_;  // by vehicle

 private:
  /// Vehicle hours within the window, but for the last two.
  struct Tally {
    double in_service = 0, waiting = 0, charging = 0, waiting_in_outage = 0;
    double enough_hours = 0, charges = 0;
  };

  void advance(double now);
  void end_session(const Session& session, double now);
  void book() const;
  void trace(int unit, std::string_view what, double now, std::string_view detail, std::string_view duty) const;

  bool feels_use_;
  int fleet_;
  Deadlines timers_;         // by vehicle
  std::array<int, 4> counts_{};  // of sessions, by status
  int operational_ = 0;
  double counted_until_ = 0;
  double charged_ = 0;  // kWh, in the sessions that have ended
  Tally tally_;
};

}  // namespace evram::engine
