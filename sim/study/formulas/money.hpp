// The formulas of revenue and cost.
#pragma once

#include <optional>

#include "sim/study/formulas/formula.hpp"

namespace evram::study {

/// Nothing if the measure is not one of money.
std::optional<Formula> money_formula(const engine::Plan& plan, const model::Measure& measure);

}  // namespace evram::study
