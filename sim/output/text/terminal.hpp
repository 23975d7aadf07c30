// Results for a person at a terminal.
#pragma once

#include <string>

#include "sim/study/outcome.hpp"

namespace evram::output {

/// The table of a run or of a solution, with the sentences under it. `all` leaves out no subject and no measure.
std::string to_text(const study::Outcome& outcome, bool all);

/// The time and replications that the figures cover.
std::string coverage(const study::Outcome& outcome);

/// Lines of the scenario's name, and of that.
std::string heading(const study::Outcome& outcome);

}  // namespace evram::output
