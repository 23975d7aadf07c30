// Blocks for trips that have none.
#pragma once

#include "sim/input/gtfs/feed.hpp"

namespace evram::input::gtfs {

using Trips = std::vector<const Trip*>;  // by departure

/// A bus looks for its next trip only this far, which keeps the work in proportion to the number of trips.
inline constexpr double longest_chain_km = 30;  // in a straight line
inline constexpr std::size_t most_near_termini = 48;

/// Deals the trips of a day to few buses, with time for deadhead and layover between one trip and the next. Unless
/// there are tens of thousands of trips, they are the fewest possible. Chains are in order of their first departures.
std::vector<Trips> chain(const Trips& trips, const Stops& stops, const Rules& rules);

}  // namespace evram::input::gtfs
