// The top level of a scenario: its sections, and the links between its subjects.
#pragma once

#include <string>
#include <vector>

#include "sim/input/text/node.hpp"
#include "sim/model/scenario.hpp"

namespace evram::input {

inline constexpr int format_version = 1;

/// Validates a document whose tables are already in place.
model::Scenario read_scenario(const Node& document, std::vector<std::string>& warnings);

}  // namespace evram::input
