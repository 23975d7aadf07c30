// The logic of a block: which nodes are up, which leaves age, and which pieces are independent.
#pragma once

#include <optional>
#include <vector>

#include "analytics/decision_diagram.hpp"
#include "sim/model/block.hpp"

namespace evram::exact {

/// One for each leaf of a block, or for each node.
using Flags = std::vector<char>;

/// Extends flags that say which leaves are up to all the nodes.
Flags nodes_up(const model::Block& block, Flags leaves_up);

inline bool block_up(const Flags& nodes) { return nodes.empty() || nodes.back(); }

bool starts_up(const model::Leaf& leaf);
bool starts_up(const model::Block& block);

/// The place among a gate's members of the first that is up; their number if none is.
int running_member(const model::Gate& gate, const Flags& up);

/// How fast each node ages while the nodes in `up` are up, as model::Standby defines it.
std::vector<double> paces(const model::Block& block, const Flags& up);

/// The gates over the leaves, with a standby read as the parallel gate that its logic is.
analytics::Structure structure_of(const model::Block& block);

/// A block as gates over components whose histories are independent when repair needs no crew.
struct Decomposition {
  std::vector<int> components;  // each a leaf or a standby gate of the block, and a variable of the structure
  analytics::Structure structure;
};

/// Empty if the block has a use clock, or if something inside a standby is also used outside it.
std::optional<Decomposition> decompose(const model::Block& block);

/// A node and all that lies within it, as a block with the same causes and watches.
model::BlockPtr extract(const model::Block& block, int node);

}  // namespace evram::exact
