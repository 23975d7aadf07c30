// Which nodes of a block are up, in each of many units, kept current as leaves change.
#pragma once

#include <cassert>
#include <span>
#include <vector>

#include "sim/model/block.hpp"

namespace evram::engine {

class Structure {
 public:
  Structure(const model::Block& block, int units);

  /// Puts every unit as it is at time 0.
  void start();

  bool is_up(int unit, int node) const { return margins_[unit * nodes_ + node] >= 0; }
  bool is_up(int unit) const { return is_up(unit, nodes_ - 1); }

  /// Takes a leaf down that is up, or the reverse.
  void flip(int unit, int leaf, bool up) {
    assert(is_up(unit, leaf) != up);
    shift(&margins_[unit * nodes_], leaf, up ? 1 : -1);
  }

  /// The place of a standby's running member in its list; the list's length if none is up.
  int running(int unit, const model::Gate& gate) const;

  /// How fast each leaf ages, given which members of standbys are idle. Valid until the next call.
  std::span<const double> paces(int unit);

 private:
  void shift(int* margins, int node, int change) const {
    const bool was_up = margins[node] >= 0;
    margins[node] += change;
    if (was_up == (margins[node] >= 0)) return;
    for (const int parent : parents_[node]) shift(margins, parent, change);
  }

  const model::Block* block_;
  std::size_t nodes_;
  std::vector<std::vector<int>> parents_;
  std::vector<int> initial_, margins_;  // members that are up, less those needed; for a leaf, 0 or -1
  std::vector<double> paces_;
};

}  // namespace evram::engine
