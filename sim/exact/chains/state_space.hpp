// The Markov chain of a submodel: the rules of queues, chargers and crews, applied to counts of identical units.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "analytics/chain.hpp"
#include "sim/exact/chains/state.hpp"
#include "sim/exact/chains/units.hpp"

namespace evram::exact {

/// Every state that the start, number 0, can reach. The chain leaks when a vehicle with Tag::first_life goes down.
class StateSpace {
 public:
  /// Throws Unsolved if it needs more than `max_states`, more memory than goes with them, or more than is left of
  /// `work`, which must outlive this object.
  StateSpace(Submodel submodel, std::int64_t max_states, analytics::Work& work);
  StateSpace(const StateSpace&) = delete;
  StateSpace& operator=(const StateSpace&) = delete;

  int size() const { return chain_.size(); }
  const analytics::Chain& chain() const { return chain_; }
  const Submodel& submodel() const { return submodel_; }
  const Units& units() const { return units_; }
  void read(int number, State& state) const { table_.read(number, state); }

  /// Such as "chain of 402 states".
  std::string method() const;

  /// Whether the grid behind a group of vehicles or chargers is up; true if there is none.
  bool powered(const State& state, int group) const;

  /// Whether charge flows to the batch's vehicles.
  bool delivering(const State& state, const Batch& batch) const;

 private:
  class Explorer;

  Submodel submodel_;
  Units units_;
  StateTable table_;
  analytics::Chain chain_;
};

}  // namespace evram::exact
