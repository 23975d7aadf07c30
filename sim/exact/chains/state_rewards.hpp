// The expected rewards of a chain: from a distribution over a submodel's states to what its units are doing.
#pragma once

#include <span>
#include <vector>

#include "sim/exact/chains/state_space.hpp"
#include "sim/exact/common/expectations.hpp"

namespace evram::exact {

struct StateRewards {
  /// The chances that any one unit of a group is in a given state.
  struct Occupancy {
    double all = 0;
    double delivering = 0;  // and charge is flowing

    /// How often the move is made from that state, per hour.
    double flow(const Move& move) const { return move.rate * (move.while_delivering ? delivering : all); }
  };

  std::vector<Occupancy> units;  // as numbered by Units
  std::vector<Expectations> groups;
};

StateRewards state_rewards(const StateSpace& space, std::span<const double> probability);

/// For each state, the share of the group's units that pass `test`.
std::vector<double> shares(const StateSpace& space, int group, bool (*test)(const Unit&));

}  // namespace evram::exact
