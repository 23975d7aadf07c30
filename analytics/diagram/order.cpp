// Depth-first walks, which keep the variables of a gate together. They differ in which member they take first.
#include "analytics/diagram/order.hpp"

#include <algorithm>

namespace evram::analytics {
namespace {

/// The number of variables under each node, counting a shared one each time.
std::vector<double> weights_of(const Structure& structure) {
  std::vector<double> weights(structure.variables, 1);
  for (const Gate& gate : structure.gates) {
    double sum = 0;
    for (const int member : gate.members) sum += weights[member];
    weights.push_back(sum);
  }
  return weights;
}

std::vector<double> uses_of(const Structure& structure) {
  std::vector<double> uses(structure.variables + structure.gates.size());
  for (const Gate& gate : structure.gates) {
    for (const int member : gate.members) ++uses[member];
  }
  return uses;
}

std::vector<double> negated(std::vector<double> values) {
  for (double& value : values) value = -value;
  return values;
}

/// Takes members of higher `priority` first, and otherwise as they are listed.
std::vector<int> walk(const Structure& structure, std::span<const int> roots, const std::vector<double>& priority) {
  std::vector<int> stack(roots.begin(), roots.end());
  std::ranges::sort(stack);  // a root may be part of a later one, which should lead
  std::vector<bool> seen(priority.size());
  std::vector<int> order;
  while (!stack.empty()) {
    const int id = stack.back();
    stack.pop_back();
    if (seen[id]) continue;
    seen[id] = true;
    if (id < structure.variables) {
      order.push_back(id);
      continue;
    }
    const std::vector<int>& members = structure.gates[id - structure.variables].members;
    const auto added = stack.insert(stack.end(), members.rbegin(), members.rend());
    std::stable_sort(added, stack.end(), [&](int a, int b) { return priority[a] < priority[b]; });
  }
  for (int variable = 0; variable < structure.variables; ++variable) {
    if (!seen[variable]) order.push_back(variable);
  }
  return order;
}

}  // namespace

std::vector<std::vector<int>> candidate_orders(const Structure& structure, std::span<const int> roots) {
  const std::vector<double> weights = weights_of(structure);
  std::vector<std::vector<int>> orders;
  for (const auto& priority : {weights, uses_of(structure), negated(weights), std::vector<double>(weights.size())}) {
    std::vector<int> order = walk(structure, roots, priority);
    if (std::ranges::find(orders, order) == orders.end()) orders.push_back(std::move(order));
  }
  return orders;
}

}  // namespace evram::analytics
