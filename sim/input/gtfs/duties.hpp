// From the trips that one bus drives in a day to its duties, with deadhead.
#pragma once

#include <cmath>

#include "sim/input/gtfs/chain.hpp"

namespace evram::input::gtfs {

inline constexpr int seconds_per_day = 24 * 3600;

struct Duty {
  Trips trips;
  int leave = 0;  // seconds since the service day began; negative on the evening before
  int back = 0;
  double revenue_km = 0;
  double deadhead_km = 0;

  /// The days from the service day to the day on which it leaves.
  int days_later() const { return static_cast<int>(std::floor(1.0 * leave / seconds_per_day)); }

  /// Whether it is back before the end of the day after it leaves, as a scenario's duties must be.
  bool fits_timetable() const { return back < (days_later() + 2) * seconds_per_day; }
};

/// Makes one bus's trips into duties. A new duty begins after each long gap, which the bus spends at the depot.
std::vector<Duty> duties_of(const Trips& trips, const Stops& stops, const Rules& rules);

}  // namespace evram::input::gtfs
