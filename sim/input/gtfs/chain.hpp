// Chains trips into blocks, for a feed that gives none. A block is the trips that one bus drives in a day.
#pragma once

#include "sim/input/gtfs/feed.hpp"

namespace evram::input::gtfs {

using Trips = std::vector<const Trip*>;  // by departure

/// A bus looks for its next trip only this far, which keeps the work in proportion to the number of trips.
inline constexpr double longest_chain_km = 30;  // in a straight line
inline constexpr std::size_t most_near_termini = 48;

/// Assigns the trips of a day to buses, with time for deadhead and layover between one trip and the next. It uses the
/// fewest buses possible, unless there are tens of thousands of trips. Chains are in order of their first departures.
std::vector<Trips> chain(const Trips& trips, const Stops& stops, const Rules& rules);

}  // namespace evram::input::gtfs
