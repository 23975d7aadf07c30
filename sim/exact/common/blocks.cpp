#include "sim/exact/common/blocks.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "sim/exact/common/supported_features.hpp"

namespace evram::exact {
namespace {

using model::Block;
using model::Gate;

// Flags `root` and every node within it.
Flags subtree(const Block& block, int root) {
  Flags inside(block.node_count());
  inside[root] = true;
  for (int node = root; node >= block.leaf_count(); --node)
    if (inside[node])
      for (const int member : block.gate(node).members) inside[member] = true;
  return inside;
}

constexpr int outside = -1;

// The outermost standby that holds each node, or `outside`. Nothing if some node is reached under two owners.
std::optional<std::vector<int>> owners(const Block& block) {
  constexpr int unseen = -2;
  std::vector<int> owner(block.node_count(), unseen);
  owner.back() = outside;
  for (int node = block.root(); node >= block.leaf_count(); --node) {
    const bool is_outermost_standby = owner[node] == outside && block.gate(node).standby;
    const int inherited = is_outermost_standby ? node : owner[node];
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
  assert(std::ssize(leaves_up) == block.leaf_count());
  Flags up = std::move(leaves_up);
  up.reserve(block.node_count());
  for (const Gate& gate : block.gates) {
    const auto members_up = std::ranges::count_if(gate.members, [&](int member) -> bool { return up[member]; });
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

bool is_exponential_series(const Block& block) {
  return features_of(block).is_within(supported::by_exponential_series);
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
      const bool is_idle = gate.standby && place > running;
      const double factor = is_idle ? gate.standby->idle_ageing : 1;
      const int member = gate.members[place];
      pace[member] = std::max(pace[member], pace[node] * factor);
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
  if (block.empty() || !features_of(block).is_within(supported::by_product)) return {};
  const auto owner = owners(block);
  if (!owner) return {};
  Decomposition result;
  std::vector<int> gates;
  for (int node = 0; node < block.node_count(); ++node) {
    if ((*owner)[node] != outside) continue;
    if (node < block.leaf_count() || block.gate(node).standby) {
      result.components.push_back(node);
    } else {
      gates.push_back(node);
    }
  }
  std::vector<int> number(block.node_count());
  for (const int node : result.components) {
    number[node] = result.structure.variables;
    ++result.structure.variables;
  }
  for (const int node : gates) {
    number[node] = result.structure.variables + std::ssize(result.structure.gates);
    result.structure.gates.push_back({block.gate(node).need, renumbered(block.gate(node).members, number)});
  }
  return result;
}

model::BlockPtr extract(const Block& block, int node) {
  assert(node >= 0 && node < block.node_count());
  const Flags inside = subtree(block, node);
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
