// A state of a whole submodel, as counts of alike units, and a compact table that numbers such states.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "sim/exact/submodels/builder.hpp"

namespace evram::exact {

/// Where units are. The first two places have no order. Each station has two more, which are lines.
inline constexpr int elsewhere = 0;    // on the road, broken, or with no station to go to
inline constexpr int plugged = 1;  // a vehicle together with its charger
inline constexpr int queue_at(int station) { return 2 + 2 * station; }
inline constexpr int idle_at(int station) { return 3 + 2 * station; }
inline constexpr bool is_line(int place) { return place > plugged; }

/// Units in one state and place; in a line, they stand next to each other.
struct Batch {
  int place;
  int unit;
  int count = 1;
  int charger = none;  // of a plugged vehicle
};

/// The batches of a line come from its front to its back.
using State = std::vector<Batch>;

/// Sorts and merges batches, and drops empty ones, so that equal states are written alike.
void normalise(State& state);

class StateTable {
 public:
  int size() const { return static_cast<int>(starts_.size()) - 1; }
  std::int64_t bytes() const { return text_.size() + 8 * (starts_.size() + slots_.size()); }

  /// The number of a normalised state. A new one gets `size()`.
  int intern(const State& state);

  void read(int number, State& state) const;

 private:
  struct Slot {
    std::uint32_t hash = 0;
    int number = none;
  };

  std::string_view text_of(int number) const;
  void grow();

  std::string text_;  // all states, at about five bytes a batch
  std::vector<std::int64_t> starts_{0};
  std::vector<Slot> slots_ = std::vector<Slot>(16);  // open addressing, at most half full
  std::string scratch_;
};

}  // namespace evram::exact
