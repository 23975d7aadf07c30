#include "sim/exact/common/blocks.hpp"

#include <algorithm>

namespace evram::exact {
namespace {

using model::Block;
using model::Gate;

// Flags `top` and every node within it.
Flags within(const Block& block, int top) {
  Flags inside(block.node_count());
  inside[top] = true;
  for (int node = top; node >= block.leaf_count(); --node)
    if (inside[node])
      for (const int member : block.gate(node).members) inside[member] = true;
  return inside;
}

constexpr int outside = -1;

// The outermost standby that holds each node, or `outside`. Empty if some node has two answers.
std::optional<std::vector<int>> owners(const Block& block) {
  constexpr int unseen = -2;
  std::vector<int> owner(block.node_count(), unseen);
  owner.back() = outside;
  for (int node = block.root(); node >= block.leaf_count(); --node) {
    const int inherited = owner[node] == outside && block.gate(node).standby ? node : owner[node];
    for (const int member : block.gate(node).members) {
      if (owner[member] != unseen && owner[member] != inherited) return {};
      owner[member] = inherited;
    }
  }
  return owner;
}

std::vector<int> renumbered(std::vector<int> nodes, const std::vector<int>& number) {
  for (int& node : nodes) node = number[node];
  return nodes;
}

}  // namespace

Flags nodes_up(const Block& block, Flags leaves_up) {
  Flags up = std::move(leaves_up);
  up.reserve(block.node_count());
  for (const Gate& gate : block.gates) {
    const auto members_up = std::ranges::count_if(gate.members, [&](int member) { return up[member]; });
    up.push_back(members_up >= gate.need);
  }
  return up;
}

bool starts_up(const model::Leaf& leaf) { return !leaf.machine || !leaf.machine->down[leaf.machine->start]; }

bool starts_up(const Block& block) {
  Flags up;
  for (const auto& leaf : block.leaves) up.push_back(starts_up(leaf));
  return block_up(nodes_up(block, up));
}

int running_member(const Gate& gate, const Flags& up) {
  return std::ranges::find_if(gate.members, [&](int member) { return up[member]; }) - gate.members.begin();
}

std::vector<double> paces(const Block& block, const Flags& up) {
  std::vector<double> pace(block.node_count());
  if (!block.empty()) pace.back() = 1;
  for (int node = block.root(); node >= block.leaf_count(); --node) {
    const Gate& gate = block.gate(node);
    const int running = running_member(gate, up);
    for (int place = 0; place < std::ssize(gate.members); ++place) {
      const double factor = gate.standby && place > running ? gate.standby->idle_ageing : 1;
      double& own = pace[gate.members[place]];
      own = std::max(own, pace[node] * factor);
    }
  }
  return pace;
}

analytics::Structure structure_of(const Block& block) {
  analytics::Structure structure{block.leaf_count(), {}};
  for (const Gate& gate : block.gates) structure.gates.push_back({gate.need, gate.members});
  return structure;
}

std::optional<Decomposition> decompose(const Block& block) {
  if (block.empty() || has_use_clock(block)) return {};
  const auto owner = owners(block);
  if (!owner) return {};
  Decomposition result;
  std::vector<int> gates;
  for (int node = 0; node < block.node_count(); ++node) {
    const bool whole = node < block.leaf_count() || block.gate(node).standby;
    if ((*owner)[node] == outside) (whole ? result.components : gates).push_back(node);
  }
  std::vector<int> number(block.node_count());
  for (const int node : result.components) number[node] = result.structure.variables++;
  for (const int node : gates) {
    number[node] = result.structure.variables + std::ssize(result.structure.gates);
    result.structure.gates.push_back({block.gate(node).need, renumbered(block.gate(node).members, number)});
  }
  return result;
}

model::BlockPtr extract(const Block& block, int node) {
  const Flags inside = within(block, node);
  Block piece{.causes = block.causes, .watches = block.watches};
  std::vector<int> number(block.node_count());
  for (int kept = 0; kept <= node; ++kept) {
    if (!inside[kept]) continue;
    number[kept] = piece.node_count();
    if (kept < block.leaf_count()) {
      piece.leaves.push_back(block.leaves[kept]);
    } else {
      piece.gates.push_back(block.gate(kept));
      piece.gates.back().members = renumbered(block.gate(kept).members, number);
    }
  }
  for (const auto& [first, each, count] : block.copies)
    if (inside[first] && inside[first + each * count - 1]) piece.copies.push_back({number[first], each, count});
  return std::make_shared<const Block>(std::move(piece));
}

}  // namespace evram::exact
