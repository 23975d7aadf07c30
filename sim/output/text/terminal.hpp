// Results for a person at a terminal.
#pragma once

#include <string>

#include "sim/study/outcome.hpp"

namespace evram::output {

/// Returns the table of a run or a solution, and the sentences under it. `all` shows every subject and measure.
std::string to_text(const study::Outcome& outcome, bool all);

/// Says what time and how many replications the figures cover.
std::string coverage(const study::Outcome& outcome);

/// Returns the scenario's name, if it has one, and the coverage, on a line each.
std::string heading(const study::Outcome& outcome);

}  // namespace evram::output
