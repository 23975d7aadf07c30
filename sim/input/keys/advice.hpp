// Warnings of what a valid scenario can never do, or hardly means.
#pragma once

#include <vector>

#include "sim/input/text/field.hpp"
#include "sim/model/scenario.hpp"

namespace evram::input {

/// In the scenario's order.
struct Subjects {
  std::vector<Field> grids, workshops, stations, fleets;  // but for the grids that stations define
};

void advise(const Subjects& fields, const model::Scenario& scenario);

}  // namespace evram::input
