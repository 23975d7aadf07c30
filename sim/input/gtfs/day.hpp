// The blocks and duties of one service day.
#pragma once

#include <set>

#include "sim/input/gtfs/duties.hpp"

namespace evram::input::gtfs {

struct Day {
  model::ServiceDay figures;                         // all but the date
  std::vector<std::pair<std::string, Duty>> duties;  // each with its block's name
  std::set<std::string> overlapping;                 // the feed's blocks that one bus could not drive
};

/// Chained blocks are named `chain_name` and a number.
Day plan_day(const Trips& trips, const Stops& stops, const Rules& rules, const std::string& chain_name);

/// The most of these periods that hold one moment. A period does not hold its end.
int most_at_once(const std::vector<std::pair<int, int>>& periods);

}  // namespace evram::input::gtfs
