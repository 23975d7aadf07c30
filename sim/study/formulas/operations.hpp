// The formulas of duties, visitors, upkeep, uptime rules and energy.
#pragma once

#include <optional>

#include "sim/study/formulas/formula.hpp"

namespace evram::study {

/// Nothing if the measure is not one of these.
std::optional<Formula> operations_formula(const engine::Plan& plan, const model::Measure& measure, int point);

}  // namespace evram::study
