// A fleet whose vehicles have batteries, and leave on duties.
#pragma once

#include "sim/engine/core/variates.hpp"
#include "sim/engine/operations/fleets/duty_tally.hpp"
#include "sim/engine/operations/fleets/fleet.hpp"
#include "sim/engine/operations/fleets/fullest_first.hpp"
#include "sim/engine/operations/fleets/packs.hpp"
#include "sim/engine/operations/fleets/pending_trips.hpp"

namespace evram::engine {

class TimetabledFleet final : public Fleet {
 public:
  TimetabledFleet(SimulationContext& context, int fleet, Site& site, int dispatch_timer);

  void start() override;
  void observe(const ObservationTime& observation) override;
  bool is_open() const override { return !pending_.is_empty() && pending_.oldest().departure.due < window_.to; }

  /// Sends out or misses what is due, when its timer says.
  void dispatch(double now);

  void changed(const Session& session, Session::Status from, double now) override;
  void power_shared(double now) override { call_dispatcher(now); }

 private:
  enum class Place { depot, road };

  /// A stretch of driving, over which energy is used evenly. A trip is one leg, from the depot and back.
  struct Leg {
    double left_at = 0, length = 0, energy = 0;

    double used_by(double now) const { return energy * std::min(1.0, (now - left_at) / length); }
  };

  struct Vehicle {
    Place place = Place::depot;
    Departure departure{};  // that it is on, while it is away
    Leg leg;
  };

  /// Of the whole fleet. Energy is in kWh, and all but `stored` are since time 0.
  struct Totals {
    double on_duty_hours = 0, used = 0, charged = 0, stored = 0;
  };

  void timer_due(int unit, double now) override;
  void charged(int unit, double now) override;
  void broke(int unit, double now) override;
  void repaired(int unit, double now) override { park(unit, now); }

  void call_dispatcher(double now);
  void serve_pending(double now);
  void serve(const Trip& trip, double now);
  void set_dispatch_timer(double now);
  double usable(const FullestFirst::Choice& choice) const;
  void send(int unit, const Trip& trip, double now);
  void leave_late(int unit, const Trip& trip);
  void miss(const Trip& trip, int fullest, double now);

  void come_back(int unit, double now);
  void park(int unit, double now);
  void take_from_depot(int unit, double now);
  double rank(int unit) const;
  void fade_parked(double now);
  Totals totals(double now) const;
  std::string_view name_of(const Departure& departure) const;

  const model::Timetable* timetable_;
  int dispatch_timer_;
  std::vector<Vehicle> states_;
  Departures departures_;
  PendingTrips pending_;  // due, and within the tolerated delay
  bool is_watching_ = false;
  FullestFirst assignment_;
  Packs packs_;
  std::int64_t last_day_faded_ = -1;

  DutyTally duties_;
  double on_duty_hours_ = 0, used_ = 0;  // on the legs that have ended
  Totals at_warmup_;
  Variates consumption_;
};

}  // namespace evram::engine
