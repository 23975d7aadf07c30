// Building a decision diagram in a given order of variables.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "analytics/decision_diagram.hpp"

namespace evram::analytics {

struct BuiltDiagram {
  std::vector<int> order;                    // the variable at each level
  std::vector<DecisionDiagram::Node> nodes;  // only those that the roots use, the lowest level first
  std::vector<int> roots;
};

/// Returns nothing if that takes over `max_nodes` on the way, or more steps than so many nodes should.
/// Throws Unsolved past the budget.
std::optional<BuiltDiagram> build_diagram(const Structure& structure, std::span<const int> roots,
                                          const std::vector<int>& order, int max_nodes, Work& work);

}  // namespace evram::analytics
