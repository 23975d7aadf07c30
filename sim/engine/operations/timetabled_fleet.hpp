// A fleet whose vehicles have batteries, and leave on duties.
#pragma once

#include <deque>

#include "sim/engine/core/lines.hpp"
#include "sim/engine/operations/fleet.hpp"
#include "sim/engine/operations/packs.hpp"

namespace evram::engine {

class TimetabledFleet : public Fleet {
 public:
  TimetabledFleet(Stage& stage, int fleet, Site& site);

  void start() override;
  void note(const Mark& mark) override;
  bool is_open() const override { return !pending_.empty() && pending_.front().due < stage_.window.to; }

  void fire(int slot, double now) override;
  void finished(Session& session, double now) override;
  double wanted_energy(const Session& /*session*/) const override { return wanted_; }
  void reached(Session& /*session*/, double now) override { call_dispatcher(now); }
  void stored(double energy) override { sums_[tally::duties::charged] += energy; }

 private:
  /// One vehicle's worth of a duty.
  struct Trip {
    double due, length, energy;
    double left_at = never;  // while it is on the road
  };

  /// Has the departures' slot, whose number may also be one of the agenda's.
  struct Dispatcher : Actor {
    explicit Dispatcher(TimetabledFleet& own) : fleet(own) {}
    void fire(int /*slot*/, double now) override { fleet.dispatch(now); }
    TimetabledFleet& fleet;
  };

  void broke(int unit, double now) override;
  void mended(int unit, double now) override;

  double departure(std::int64_t duty) const;
  double departure_in_need() const;
  void call_dispatcher(double now);
  void dispatch(double now);
  void fade_parked(double now);
  void call_duties(double now);
  int fullest(double now);
  void send(int unit, Trip trip, double now);
  void miss(const Trip& trip, int unit, double now);
  void come_back(int unit, double now);
  void park(int unit, double now);
  double used_by(const Trip& trip, double now) const;
  double all_stored(double now) const;

  const model::Timetable& timetable_;
  std::vector<model::Band> curve_;
  std::vector<int> departures_before_;  // in the week, by duty; and then the whole week's
  Sampler consumption_;
  Packs packs_;
  Dispatcher dispatcher_{*this};
  int first_slot_, dispatch_slot_;

  Generator generator_;
  double* sums_ = nullptr;
  std::vector<Trip> trips_;  // by vehicle
  Lines ready_;              // sound, full and at the depot; the longest parked first
  int ready_count_ = 0;
  std::vector<std::pair<double, int>> parked_;  // within one dispatch: a heap of charges, each with minus its vehicle
  std::deque<Trip> pending_;                    // due, and within the tolerated delay
  double wanted_ = never;
  std::int64_t next_duty_ = 0;  // counted through all the weeks
  double last_day_ = -1, last_day_missed_ = -1, last_day_faded_ = -1;
  Level on_duty_, using_;
  double stored_at_start_ = 0;
};

}  // namespace evram::engine
