// What a fleet or a station earns and pays, in terms of the engine's sums.
#pragma once

#include <array>

#include "sim/engine/plan/plan.hpp"
#include "sim/study/formulas/weighted_sum.hpp"

namespace evram::study {

/// Money over the window.
struct Account {
  WeightedSum revenue;
  std::array<WeightedSum, model::item_count> costs;  // by model::Item

  WeightedSum cost() const;
};

/// For a fleet or a station that has prices.
Account account_of(const engine::Plan& plan, model::Kind kind, int subject);

/// What a payment of 1 at the end of each year of the project is worth now.
double annuity(const model::Supply& supply);

/// Capital and replacements, less the worth of the life that is left at the end; all discounted to now.
double investment(const model::Supply& supply);

}  // namespace evram::study
