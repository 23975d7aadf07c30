// Writes what a fleet's vehicles did into the columns of the fleet and of its station.
#pragma once

#include "sim/engine/plan/plan.hpp"

namespace evram::engine {

/// A stretch of time in which the power did not change, and which lies wholly inside or outside the window.
struct Stretch {
  double in_service = 0, queued = 0, plugged = 0;  // vehicle hours
  double enough = 0;                               // hours
  double charges = 0;
};

class FleetTally {
 public:
  FleetTally(const Plan& plan, int fleet)
      : window_(plan.scenario().run), columns_(plan.columns(model::Kind::fleet, fleet)) {
    const model::Fleet& given = plan.scenario().fleets[fleet];
    has_requirement_ = given.required.has_value();
    if (given.station && given.needs_charge()) station_ = plan.columns(model::Kind::station, *given.station).first;
  }

  void book(double* row, const Stretch& stretch, double end, bool powered) const {
    if (!window_.contains(end)) return;
    const double charging = powered ? stretch.plugged : 0, waiting = stretch.queued + (stretch.plugged - charging);
    double* const sums = row + columns_.first;
    sums[tally::service_hours] += stretch.in_service;
    sums[tally::waiting_hours] += waiting;
    sums[tally::charging_hours] += charging;
    sums[tally::outage_hours] += powered ? 0 : waiting;
    if (has_requirement_) sums[tally::enough_hours] += stretch.enough;
    sums[tally::charges] += stretch.charges;
    if (station_ < 0) return;
    row[station_ + tally::delivering_hours] += charging;
    row[station_ + tally::queued_hours] += stretch.queued;
  }

  void note(double* row, const ObservationTime& mark, double in_service, double unfailed) const {
    if (mark.point < 0) return;
    row[columns_.in_service_at + mark.point] += in_service;
    row[columns_.unfailed_at + mark.point] += unfailed;
  }

 private:
  Window window_;
  Columns columns_;
  int station_ = -1;
  bool has_requirement_;
};

}  // namespace evram::engine
