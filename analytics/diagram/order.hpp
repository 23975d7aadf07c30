// Orders of variables that tend to keep a decision diagram small.
#pragma once

#include <span>
#include <vector>

#include "analytics/decision_diagram.hpp"

namespace evram::analytics {

/// A few different orders, each listing every variable from the top. None of them is best for every structure.
std::vector<std::vector<int>> candidate_orders(const Structure& structure, std::span<const int> roots);

}  // namespace evram::analytics
