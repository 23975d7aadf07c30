// Counts of what became of a fleet's duties. A duty counts if it is due to leave in the window.
#pragma once

#include <cstdint>

#include "sim/engine/operations/fleets/departures.hpp"
#include "sim/engine/plan/columns.hpp"

namespace evram::engine {

class DutyTally {
 public:
  DutyTally(Window window, const DutyColumns& columns, Row row = {}) : window_(window), columns_(&columns), row_(row) {}

  void falls_due(const Departure& departure) {
    if (!counts(departure)) return;
    row_[columns_->due] += departure.duty->count;
    if (departure.name >= 0) row_[columns_->named[departure.name].due] += departure.duty->count;
    if (departure.day > last_day_) ++row_[columns_->days];
    last_day_ = departure.day;
  }

  void left_late(const Departure& departure) {
    if (counts(departure)) ++row_[columns_->late];
  }

  void cut_short(const Departure& departure) {
    if (counts(departure)) ++row_[columns_->broken];
  }

  /// With a vehicle at the depot, it was missed for want of charge.
  void missed(const Departure& departure, bool had_vehicle) {
    if (!counts(departure)) return;
    ++row_[had_vehicle ? columns_->no_charge : columns_->no_vehicle];
    if (departure.name >= 0) ++row_[columns_->named[departure.name].missed];
    if (departure.day > last_day_missed_) ++row_[columns_->days_with_miss];
    last_day_missed_ = departure.day;
  }

 private:
  bool counts(const Departure& departure) const { return window_.begins(departure.due); }

  Window window_;
  const DutyColumns* columns_;
  Row row_;
  std::int64_t last_day_ = -1, last_day_missed_ = -1;
};

}  // namespace evram::engine
