// A scenario in words, so that a user can check that it was read as they meant it.
#pragma once

#include <string>

#include "sim/model/scenario.hpp"

namespace evram::output {

std::string describe(const model::Scenario& scenario);

}  // namespace evram::output
