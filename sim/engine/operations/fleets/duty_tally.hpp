// Counts of what became of a fleet's duties. A duty counts if it is due to leave in the window.
#pragma once

#include <cstdint>

#include "sim/engine/operations/fleets/departures.hpp"
#include "sim/engine/plan/tally.hpp"

namespace evram::engine {

class DutyTally {
 public:
  DutyTally(Window window, const Columns& columns, double* row)
      : window_(window), columns_(&columns), row_(row), sums_(row + columns.duties) {}

  explicit DutyTally(Window window) : window_(window) {}

  void falls_due(const Departure& departure) {
    if (!counts(departure)) return;
    sums_[tally::duties::due] += departure.duty->count;
    add_by_name(departure, tally::named_duty::due, departure.duty->count);
    if (departure.day > last_day_) ++sums_[tally::duties::days];
    last_day_ = departure.day;
  }

  void left_late(const Departure& departure) {
    if (counts(departure)) ++sums_[tally::duties::late];
  }

  void cut_short(const Departure& departure) {
    if (counts(departure)) ++sums_[tally::duties::broken];
  }

  /// `cause` is the column that counts it.
  void missed(const Departure& departure, int cause) {
    if (!counts(departure)) return;
    ++sums_[cause];
    add_by_name(departure, tally::named_duty::missed, 1);
    if (departure.day > last_day_missed_) ++sums_[tally::duties::days_with_miss];
    last_day_missed_ = departure.day;
  }

 private:
  bool counts(const Departure& departure) const { return window_.begins(departure.due); }

  void add_by_name(const Departure& departure, int place, int count) {
    if (departure.name >= 0) row_[columns_->of_duty(departure.name) + place] += count;
  }

  Window window_;
  const Columns* columns_ = nullptr;
  double *row_ = nullptr, *sums_ = nullptr;
  std::int64_t last_day_ = -1, last_day_missed_ = -1;
};

}  // namespace evram::engine
