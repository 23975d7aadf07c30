// A state of a whole submodel, as counts of identical units, and a compact table that numbers such states.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "sim/exact/submodels/submodel.hpp"

namespace evram::exact {

/// The places where units can be. The first two have no order. Each station has two more, which are queues: one of
/// vehicles that wait for a charger, and one of idle chargers.
inline constexpr int elsewhere = 0;  // on the road, broken, or with no station to go to
inline constexpr int plugged = 1;    // a vehicle together with its charger
inline constexpr int queue_at(int station) { return 2 + 2 * station; }
inline constexpr int idle_at(int station) { return 3 + 2 * station; }
inline constexpr bool is_queue(int place) { return place > plugged; }

/// Units in one state and place. In a queue, they stand next to each other.
struct Batch {
  int place;
  int unit;  // their state, as numbered by Units
  int count = 1;
  int charger = none;  // the state of a plugged vehicle's charger
};

/// The batches of a queue come from its front to its back.
using State = std::vector<Batch>;

/// Sorts and merges batches, and drops empty ones, so that equal states are written alike.
void normalise(State& state);

/// Numbers states in the order in which they are first met. It stores them packed, since there may be millions.
class StateTable {
 public:
  int size() const { return static_cast<int>(starts_.size()) - 1; }
  std::int64_t bytes() const { return packed_.size() + 8 * (starts_.size() + slots_.size()); }

  /// The number of a normalised state. A new one gets `size()`.
  int intern(const State& state);

  void read(int number, State& state) const;

 private:
  struct Slot {
    std::uint32_t hash = 0;
    int number = none;
  };

  std::string_view bytes_of(int number) const;
  void grow();

  std::string packed_;                               // all states, at about five bytes a batch
  std::vector<std::int64_t> starts_{0};              // of each state in `packed_`, and then its end
  std::vector<Slot> slots_ = std::vector<Slot>(16);  // open addressing, at most half full
  std::string scratch_;
};

}  // namespace evram::exact
