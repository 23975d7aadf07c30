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

/// The largest number of these periods that overlap. One that ends as another begins does not overlap it.
int most_at_once(const std::vector<std::pair<int, int>>& periods);

}  // namespace evram::input::gtfs
