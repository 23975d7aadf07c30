// The events of one replication, as CSV.
#pragma once

#include <ostream>
#include <span>
#include <string>

#include "sim/engine/core/trace.hpp"

namespace evram::output {

void write_trace(std::ostream& out, const model::Scenario& scenario, std::span<const engine::Event> events);

/// Names each fleet's duties that are missed most often in these events. It is empty if no named duty is missed.
std::string missed_duties_note(const model::Scenario& scenario, std::span<const engine::Event> events);

}  // namespace evram::output
