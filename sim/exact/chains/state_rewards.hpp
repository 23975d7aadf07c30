// From a distribution over a submodel's states to what its units are doing.
#pragma once

#include <span>
#include <vector>

#include "sim/exact/chains/state_space.hpp"
#include "sim/exact/common/expectations.hpp"

namespace evram::exact {

struct StateRewards {
  /// The chances that a given unit of its group is in one state, and is there while charge flows.
  struct Occupancy {
    double all = 0, delivering = 0;

    double flow(const Move& move) const { return move.rate * (move.while_delivering ? delivering : all); }
  };

  std::vector<Occupancy> units;  // as numbered by Units
  std::vector<Expectations> groups;
};

StateRewards state_rewards(const StateSpace& space, std::span<const double> probability);

/// For each state, the share of the group's units that pass `test`.
std::vector<double> shares(const StateSpace& space, int group, bool (*test)(const Unit&));

}  // namespace evram::exact
