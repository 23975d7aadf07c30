// The sentences under a table: where the lost time goes, which outages are survived, and the cross-check's verdict.
#pragma once

#include <span>
#include <string>

#include "sim/study/outcome.hpp"

namespace evram::output {

/// Says why a fleet misses duties and loses time. `fleet` may be study::all_subjects.
/// It is empty if the fleet has no duties, and either loses no time or has no known shares of time.
std::string lost_time_line(const study::Outcome& outcome, int fleet);

/// Says which outages a station rides through. It is empty unless the station has its own power and saw outages.
std::string outages_line(const study::Outcome& outcome, int station);

/// Says whether the estimates agree with the exact values. It is empty unless every outcome has both.
std::string verdict_line(std::span<const study::Outcome> outcomes);

}  // namespace evram::output
