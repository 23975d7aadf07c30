#include "analytics/decision_diagram.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "analytics/diagram/builder.hpp"
#include "analytics/diagram/order.hpp"

namespace evram::analytics {
namespace {

void check_below(std::span<const int> ids, int end) {
  if (!std::ranges::all_of(ids, [end](int id) { return id >= 0 && id < end; })) {
    throw std::invalid_argument("a member or root is not a variable or an earlier gate");
  }
}

/// Tries each order of variables in turn under a rising cap on nodes, so that a bad order costs only a few times what a
/// good one does.
BuiltDiagram smallest_diagram(const Structure& structure, std::span<const int> roots, Work& work, int max_nodes) {
  const std::vector<std::vector<int>> orders = candidate_orders(structure, roots);
  for (std::int64_t cap = 4096;; cap *= 4) {
    const int nodes = static_cast<int>(std::min<std::int64_t>(cap, max_nodes));
    for (const std::vector<int>& order : orders) {
      if (auto built = build_diagram(structure, roots, order, nodes, work)) return std::move(*built);
    }
    if (nodes == max_nodes) throw Unsolved(fmt::format("the decision diagram needs over {} nodes", max_nodes));
  }
}

}  // namespace

DecisionDiagram::DecisionDiagram(const Structure& structure, std::span<const int> roots, Work& work, int max_nodes) {
  int count = structure.variables;
  for (const Gate& gate : structure.gates) {
    check_below(gate.members, count);
    ++count;
  }
  check_below(roots, count);
  BuiltDiagram built = smallest_diagram(structure, roots, work, max_nodes);
  order_ = std::move(built.order);
  nodes_ = std::move(built.nodes);
  roots_ = std::move(built.roots);
}

std::vector<Chance> DecisionDiagram::by_level(std::span<const Chance> variables) const {
  if (variables.size() != order_.size()) throw std::invalid_argument("each variable needs one chance");
  std::vector<Chance> levels;
  levels.reserve(order_.size());
  for (const int variable : order_) levels.push_back(variables[variable]);
  return levels;
}

std::vector<Chance> DecisionDiagram::node_chances(const std::vector<Chance>& levels) const {
  std::vector<Chance> chances(nodes_.size());
  chances[0] = {0, 1};
  chances[1] = {1, 0};
  for (std::size_t id = 2; id < nodes_.size(); ++id) {
    const Chance variable = levels[nodes_[id].level];
    const Chance with = chances[nodes_[id].up];
    const Chance without = chances[nodes_[id].down];
    chances[id] = {variable.up * with.up + variable.down * without.up,
                   variable.up * with.down + variable.down * without.down};
  }
  return chances;
}

std::vector<Chance> DecisionDiagram::chances(std::span<const Chance> variables) const {
  const std::vector<Chance> all = node_chances(by_level(variables));
  std::vector<Chance> result;
  result.reserve(roots_.size());
  for (const int root : roots_) result.push_back(all[root]);
  return result;
}

}  // namespace evram::analytics
