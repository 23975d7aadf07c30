// Warnings of what a valid scenario can never do.
#pragma once

#include <vector>

#include "sim/input/text/field.hpp"
#include "sim/model/scenario.hpp"

namespace evram::input {

/// The fields are those of the scenario's stations and fleets.
void advise(const std::vector<Field>& stations, const std::vector<Field>& fleets, const model::Scenario& scenario);

}  // namespace evram::input
