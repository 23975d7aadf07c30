// Adds what a fleet's vehicles did to the columns of the fleet and of its station, on the paths that charge by time.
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
  FleetTally(const Plan& plan, int fleet) : window_(plan.scenario().run), fleet_(&plan.fleet_columns(fleet)) {
    const model::Fleet& config = plan.scenario().fleets[fleet];
    has_requirement_ = config.required.has_value();
    if (config.station && config.needs_charge()) station_ = &plan.station_columns(*config.station);
  }

  /// Without power, the vehicles that are plugged in count as waiting.
  void add(Row row, const Stretch& stretch, double end, bool powered) const {
    if (!window_.contains(end)) return;
    const double charging = powered ? stretch.plugged : 0;
    const double waiting = stretch.queued + (stretch.plugged - charging);
    row[fleet_->service_hours] += stretch.in_service;
    row[fleet_->waiting_hours] += waiting;
    row[fleet_->charging_hours] += charging;
    if (!powered) row[fleet_->outage_hours] += waiting;
    if (has_requirement_) row[fleet_->enough_hours] += stretch.enough;
    row[fleet_->charges] += stretch.charges;
    if (!station_) return;
    row[station_->delivering_hours] += charging;
    row[station_->queued_hours] += stretch.queued;
  }

  /// Adds to the curves, if this is one of their points.
  void observe(Row row, const ObservationTime& observation, double in_service, double unfailed) const {
    if (observation.point < 0) return;
    row[fleet_->in_service_at[observation.point]] += in_service;
    row[fleet_->unfailed_at[observation.point]] += unfailed;
  }

 private:
  Window window_;
  const FleetColumns* fleet_;
  const StationColumns* station_ = nullptr;
  bool has_requirement_;
};

}  // namespace evram::engine
