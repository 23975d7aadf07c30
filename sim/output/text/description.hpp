// A scenario said back in words, so that a user can see what was understood.
#pragma once

#include <string>

#include "sim/model/scenario.hpp"

namespace evram::output {

std::string describe(const model::Scenario& scenario);

}  // namespace evram::output
