// The events of one replication, as CSV.
#pragma once

#include <ostream>
#include <span>

#include "sim/engine/core/trace.hpp"

namespace evram::output {

void write_trace(std::ostream& out, const model::Scenario& scenario, std::span<const engine::Event> events);

/// Names the duties that these events miss most, for each fleet. Empty if they miss none that has a name.
std::string missed_duties_note(const model::Scenario& scenario, std::span<const engine::Event> events);

}  // namespace evram::output
