// A workshop's crews, shifts and spares.
#pragma once

#include <vector>

#include "sim/input/text/field.hpp"
#include "sim/model/scenario.hpp"

namespace evram::input {

model::Workshop read_workshop(const Field& field);

/// Refuses spares for a part that their workshop never repairs. `fields` are the scenario's workshops.
void check_spares(const std::vector<Field>& fields, const model::Scenario& scenario);

}  // namespace evram::input
