// The ages of a fleet's packs, year by year. A replacement takes no time, so nothing else depends on them.
#pragma once

#include "sim/engine/plan/job.hpp"

namespace evram::engine {

/// Adds one replication to the fleet's columns.
void age_packs(const Plan& plan, int fleet, ReplicationId replication, Row row);

}  // namespace evram::engine
