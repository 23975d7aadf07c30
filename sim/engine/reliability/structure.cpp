#include "sim/engine/reliability/structure.hpp"

#include <algorithm>

namespace evram::engine {

Structure::Structure(const model::Block& block, int units)
    : block_(&block),
      nodes_(block.node_count()),
      parents_(nodes_),
      initial_(nodes_),
      margins_(nodes_ * units),
      paces_(nodes_) {
  for (int node = block.leaf_count(); node < block.node_count(); ++node) {
    const model::Gate& gate = block.gate(node);
    initial_[node] = static_cast<int>(gate.members.size()) - gate.need;
    for (const int member : gate.members) parents_[member].push_back(node);
  }
  for (int leaf = 0; leaf < block.leaf_count(); ++leaf) {
    const auto& machine = block.leaves[leaf].machine;
    if (machine && machine->down[machine->start]) shift(initial_.data(), leaf, -1);
  }
}

void Structure::start() {
  for (auto unit = margins_.begin(); unit != margins_.end();) unit = std::ranges::copy(initial_, unit).out;
}

int Structure::running(int unit, const model::Gate& gate) const {
  const auto first_up = std::ranges::find_if(gate.members, [&](int member) { return is_up(unit, member); });
  return static_cast<int>(first_up - gate.members.begin());
}

std::span<const double> Structure::paces(int unit) {
  std::ranges::fill(paces_, 0);
  paces_.back() = 1;
  for (int node = block_->root(); node >= block_->leaf_count(); --node) {
    const model::Gate& gate = block_->gate(node);
    const int runner = gate.standby ? running(unit, gate) : static_cast<int>(gate.members.size());
    const double idle_pace = gate.standby ? paces_[node] * gate.standby->idle_ageing : 0;
    for (int i = 0; i < std::ssize(gate.members); ++i) {
      double& pace = paces_[gate.members[i]];
      pace = std::max(pace, i > runner ? idle_pace : paces_[node]);
    }
  }
  return paces_;
}

}  // namespace evram::engine
