// Warnings about a valid scenario: demands that can never be met, and keys that were probably forgotten.
#pragma once

#include <vector>

#include "sim/input/text/field.hpp"
#include "sim/model/scenario.hpp"

namespace evram::input {

/// The fields from which a scenario's subjects were read, in the scenario's order.
struct Subjects {
  std::vector<Field> grids;  // without those that stations define in place
  std::vector<Field> workshops;
  std::vector<Field> stations;
  std::vector<Field> fleets;
};

/// Adds each warning to the field that it is about.
void advise(const Subjects& fields, const model::Scenario& scenario);

}  // namespace evram::input
