// From the trips that one bus drives in a day to its duties, with deadhead.
#pragma once

#include "sim/input/gtfs/chain.hpp"

namespace evram::input::gtfs {

inline constexpr int seconds_per_day = 24 * 3600;

struct Duty {
  Trips trips;
  int leave = 0, back = 0;  // seconds since the service day began; the first is negative on the evening before
  double revenue_km = 0, deadhead_km = 0;

  /// From the service day to the day on which it leaves.
  int days_later() const { return static_cast<int>(std::floor(1.0 * leave / seconds_per_day)); }

  /// A timetable's duty is back before the end of the day after it leaves.
  bool fits_timetable() const { return back < (days_later() + 2) * seconds_per_day; }
};

/// There is more than one if the bus has a long gap, in which it is at the depot.
std::vector<Duty> duties_of(const Trips& trips, const Stops& stops, const Rules& rules);

}  // namespace evram::input::gtfs
