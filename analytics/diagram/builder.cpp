// Bryant's construction, with the if-then-else operator, unique table and lossy cache of Brace, Rudell and Bryant.
#include "analytics/diagram/builder.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <numeric>
#include <utility>

namespace evram::analytics {
namespace {

using Node = DecisionDiagram::Node;
using Triple = std::array<int, 3>;

constexpr int unknown = -1;
constexpr double step_cost = 50;  // a step is mostly waiting for memory
constexpr double steps_per_node = 16;

struct Overflow {};

std::size_t hash_of(const Triple& triple) {
  std::uint64_t hash = 0;
  for (const int value : triple) hash = (hash + static_cast<std::uint64_t>(value)) * 0x9e3779b97f4a7c15U;
  return hash >> 32;
}

class Builder {
 public:
  Builder(int levels, int max_nodes, Work& work)
      : nodes_{{levels, 0, 0}, {levels, 1, 1}},
        max_nodes_(max_nodes),
        steps_left_(steps_per_node * max_nodes),
        work_(work) {
    resize_tables(64);
  }

  int variable(int level) { return node(level, 0, 1); }

  /// The function that is up when at least `need` of the members are. It takes them from the lowest in the order, so
  /// that each new one goes on top of what is built.
  int at_least(int need, std::vector<int> members) {
    const int count = static_cast<int>(members.size());
    if (need <= 0) return 1;
    if (need > count) return 0;
    std::ranges::stable_sort(members, [&](int a, int b) { return nodes_[a].level > nodes_[b].level; });
    std::vector<int> enough(need + 1, 0);  // at least so many of the members seen are up
    enough[0] = 1;
    for (int seen = 1; seen <= count; ++seen) {
      for (int k = std::min(need, seen); k >= std::max(1, need - (count - seen)); --k) {
        enough[k] = if_then_else({members[seen - 1], enough[k - 1], enough[k]});
      }
    }
    return enough[need];
  }

  /// Drops the nodes that `roots` do not use, and sorts the rest by level.
  BuiltDiagram finish(const std::vector<int>& order, std::vector<int> roots) const {
    std::vector<bool> used(nodes_.size());
    for (const int root : roots) used[root] = true;
    std::vector<int> next(order.size() + 1);  // counts by height at first, and then numbers to give out
    const auto height = [&](int id) { return order.size() - nodes_[id].level; };
    for (int id = static_cast<int>(nodes_.size()) - 1; id > 1; --id) {
      if (!used[id]) continue;
      used[nodes_[id].down] = true;
      used[nodes_[id].up] = true;
      ++next[height(id)];
    }
    BuiltDiagram result{order, std::vector<Node>(std::accumulate(next.begin(), next.end(), 2)), std::move(roots)};
    next[0] = 2;
    std::exclusive_scan(next.begin(), next.end(), next.begin(), 0);

    std::vector<int> number(nodes_.size());
    for (int id = 0; id < std::ssize(nodes_); ++id) {
      if (id > 1 && !used[id]) continue;
      number[id] = next[height(id)];
      ++next[height(id)];
      result.nodes[number[id]] = {nodes_[id].level, number[nodes_[id].down], number[nodes_[id].up]};
    }
    for (int& root : result.roots) root = number[root];
    return result;
  }

 private:
  struct Memo {
    Triple operands{};
    int result_id = unknown;
  };

  struct Frame {
    Triple operands;
    int level;
    int down;  // the result with the variable down, once it is known
  };

  /// If-then-else: the function that equals the second where the first is up, and otherwise the third.
  /// It keeps its own stack, which gets as deep as there are variables.
  int if_then_else(Triple operands) {
    for (;;) {
      take_step();
      int result_id = recall(operands);
      if (result_id == unknown) {
        const int level = std::min({nodes_[operands[0]].level, nodes_[operands[1]].level, nodes_[operands[2]].level});
        stack_.push_back({operands, level, unknown});
        operands = branch(stack_.back(), &Node::down);
        continue;
      }
      while (!stack_.empty() && stack_.back().down != unknown) {
        result_id = node(stack_.back().level, stack_.back().down, result_id);
        memo_for(stack_.back().operands) = {stack_.back().operands, result_id};
        stack_.pop_back();
      }
      if (stack_.empty()) return result_id;
      stack_.back().down = result_id;
      operands = branch(stack_.back(), &Node::up);
    }
  }

  Triple branch(const Frame& frame, int Node::*side) const {
    Triple result = frame.operands;
    for (int& id : result)
      if (nodes_[id].level == frame.level) id = nodes_[id].*side;
    return result;
  }

  /// The result if it is trivial or cached, and otherwise `unknown`. Puts the operands in a standard form.
  int recall(Triple& operands) {
    auto& [condition, up, down] = operands;
    if (condition <= 1) return condition == 1 ? up : down;
    if (up == condition) up = 1;
    if (down == condition) down = 0;
    if (up == down) return up;
    if (up == 1 && down == 0) return condition;
    if (down == 0 && up < condition) std::swap(up, condition);
    if (up == 1 && down < condition) std::swap(down, condition);
    const Memo& memo = memo_for(operands);
    return memo.operands == operands ? memo.result_id : unknown;
  }

  Memo& memo_for(const Triple& operands) { return memos_[hash_of(operands) & (memos_.size() - 1)]; }

  int node(int level, int down, int up) {
    if (down == up) return down;
    if (2 * nodes_.size() > table_.size()) resize_tables(2 * table_.size());
    int& id = slot_for({level, down, up});
    if (id == 0) {
      if (std::ssize(nodes_) >= max_nodes_) throw Overflow{};
      id = static_cast<int>(nodes_.size());
      nodes_.push_back({level, down, up});
    }
    return id;
  }

  /// The slot that holds this node, or else the empty one where it belongs.
  int& slot_for(const Node& wanted) {
    for (std::size_t i = hash_of({wanted.level, wanted.down, wanted.up});; ++i) {
      int& id = table_[i & (table_.size() - 1)];
      if (id == 0 || nodes_[id] == wanted) return id;
    }
  }

  void resize_tables(std::size_t slots) {
    table_.assign(slots, 0);
    for (int id = 2; id < std::ssize(nodes_); ++id) slot_for(nodes_[id]) = id;
    const std::vector<Memo> old_memos = std::exchange(memos_, std::vector<Memo>(slots / 2));
    for (const Memo& memo : old_memos) memo_for(memo.operands) = memo;
  }

  void take_step() {
    work_.spend(step_cost, "the decision diagram");
    --steps_left_;
    if (steps_left_ < 0) throw Overflow{};
  }

  std::vector<Node> nodes_;
  std::vector<int> table_;
  std::vector<Memo> memos_;
  std::vector<Frame> stack_;
  int max_nodes_;
  double steps_left_;
  Work& work_;
};

std::vector<bool> needed_for(const Structure& structure, std::span<const int> roots) {
  std::vector<bool> needed(structure.variables + structure.gates.size());
  for (const int root : roots) needed[root] = true;
  for (auto g = std::ssize(structure.gates) - 1; g >= 0; --g) {
    if (!needed[structure.variables + g]) continue;
    for (const int member : structure.gates[g].members) needed[member] = true;
  }
  return needed;
}

std::vector<int> looked_up(std::span<const int> keys, const std::vector<int>& table) {
  std::vector<int> values;
  values.reserve(keys.size());
  for (const int key : keys) values.push_back(table[key]);
  return values;
}

}  // namespace

std::optional<BuiltDiagram> build_diagram(const Structure& structure, std::span<const int> roots,
                                          const std::vector<int>& order, int max_nodes, Work& work) try {
  assert(std::ssize(order) == structure.variables);
  const std::vector<bool> needed = needed_for(structure, roots);
  Builder builder(structure.variables, max_nodes, work);
  std::vector<int> function(needed.size());
  for (int level = 0; level < structure.variables; ++level) function[order[level]] = builder.variable(level);
  for (std::size_t id = structure.variables; id < needed.size(); ++id) {
    const Gate& gate = structure.gates[id - structure.variables];
    if (needed[id]) function[id] = builder.at_least(gate.need, looked_up(gate.members, function));
  }
  return builder.finish(order, looked_up(roots, function));
} catch (const Overflow&) {
  return std::nullopt;
}

}  // namespace evram::analytics
