// The logic of a block: which nodes are up, which leaves age, and which pieces are independent.
#pragma once

#include <optional>
#include <vector>

#include "analytics/decision_diagram.hpp"
#include "sim/model/block.hpp"

namespace evram::exact {

/// One flag for each leaf of a block, or for each node.
using Flags = std::vector<bool>;

/// Given which leaves are up, says which nodes are.
Flags nodes_up(const model::Block& block, Flags leaves_up);

/// Given which nodes are up, says whether the whole block is. An empty block is always up.
inline bool block_up(const Flags& nodes) { return nodes.empty() || nodes.back(); }

bool starts_up(const model::Leaf& leaf);
bool starts_up(const model::Block& block);

/// Whether it is a series of parts with exponential times and calendar clocks.
bool is_exponential_series(const model::Block& block);

/// The position of the gate's first member that is up, or the number of members if all are down.
int running_member(const model::Gate& gate, const Flags& up);

/// How fast each node ages while the nodes in `up` are up, as model::Standby defines it.
std::vector<double> paces(const model::Block& block, const Flags& up);

/// The structure function over the leaves. A standby is up when any member is, so it becomes a parallel gate.
analytics::Structure structure_of(const model::Block& block);

/// A block as gates over components, whose histories are independent if no repair waits for a crew.
struct Decomposition {
  std::vector<int> components;  // each a leaf or a standby gate of the block, and a variable of the structure
  analytics::Structure structure;
};

/// Nothing if the block is empty or not within supported::by_product, or if something inside a standby is also used
/// outside it.
std::optional<Decomposition> decompose(const model::Block& block);

/// A node and all that lies within it, as a block with the same causes and watches.
model::BlockPtr extract(const model::Block& block, int node);

}  // namespace evram::exact
