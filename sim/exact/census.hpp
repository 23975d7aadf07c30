// From a distribution over a slice's states to what its units are doing.
#pragma once

#include <span>
#include <vector>

#include "sim/exact/state_space.hpp"
#include "sim/exact/tally.hpp"

namespace evram::exact {

struct Census {
  /// The chances that a given unit of its group is in one state, and is there while charge flows.
  struct Presence {
    double all = 0, delivering = 0;

    double flow(const Move& move) const { return move.rate * (move.while_delivering ? delivering : all); }
  };

  std::vector<Presence> units;  // as numbered by Units
  std::vector<Tally> groups;
};

Census take_census(const StateSpace& space, std::span<const double> probability);

/// For each state, the share of the group's units that pass `test`.
std::vector<double> shares(const StateSpace& space, int group, bool (*test)(const Unit&));

}  // namespace evram::exact
