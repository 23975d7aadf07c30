// What `solve` prints below its values: which parts matter, subsystems, cut sets, states, and how chains were solved.
#pragma once

#include <string>

#include "sim/study/outcome.hpp"

namespace evram::output {

/// Long lists are cut short unless `all`.
std::string analysis_text(const study::Outcome& outcome, bool all);

}  // namespace evram::output
