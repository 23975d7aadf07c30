// A fixed set of timers, of which the earliest is always at hand.
#pragma once

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstdint>
#include <limits>
#include <vector>

namespace evram::engine {

inline constexpr double never = std::numeric_limits<double>::infinity();

/// Like std::min, but by value. Given references, GCC may choose between them with a branch, which is mispredicted.
template <class T>
T lesser(T one, T other) {
  return other < one ? other : one;
}

template <class T>
T greater(T one, T other) {
  return one < other ? other : one;
}

/// A tournament tree. Unlike in a heap, the path that a change takes is known beforehand, so its loads overlap and
/// nothing is mispredicted; and a timer is cancelled by setting it to `never`.
///
/// Timers are in a total order: by time, then by slot. The slot takes the place of the time's last bits in one word, so
/// times that agree to 13 digits (with 1,000 slots; 10 with a million) count as equal. They are still kept in full.
class EventQueue {
 public:
  explicit EventQueue(int slots)
      : slot_bits_(std::bit_ceil(static_cast<unsigned>(slots)) - 1), due_(slot_bits_ + 1), keys_(2 * due_.size()) {
    for (std::size_t slot = 0; slot < due_.size(); ++slot) place(static_cast<int>(slot), never);
    order();
  }

  int next_slot() const { return static_cast<int>(keys_[1] & slot_bits_); }
  double next_time() const { return next_time_; }
  double due(int slot) const { return due_[slot]; }

  /// `time` is not negative.
  void set(int slot, double time) {
    assert(time >= 0);
    std::uint64_t* const keys = keys_.data();
    due_[slot] = time;
    std::uint64_t best = key(slot, time);
    std::size_t at = slot_bits_ + 1 + slot;
    for (; at > 3; at /= 4) {  // two rounds at a time, which halves the wait; the nodes between are never read
      keys[at] = best;
      best = lesser(best, lesser(keys[at ^ 1], lesser(keys[at ^ 2], keys[at ^ 3])));
    }
    if (at > 1) {
      keys[at] = best;
      best = lesser(best, keys[at ^ 1]);
    }
    keys[1] = best;
    next_time_ = due_[best & slot_bits_];
  }

  /// For setting many timers at once; call `order` afterwards.
  void place(int slot, double time) {
    assert(time >= 0);
    due_[slot] = time;
    keys_[due_.size() + slot] = key(slot, time);
  }

  void order() {
    for (std::size_t at = due_.size() - 1; at > 0; --at) keys_[at] = std::min(keys_[2 * at], keys_[2 * at + 1]);
    next_time_ = due_[next_slot()];
  }

 private:
  /// Doubles that are not negative sort as their bits do. Rounding up keeps a round time before any later one.
  std::uint64_t key(int slot, double time) const {
    return ((std::bit_cast<std::uint64_t>(time) + slot_bits_) & ~std::uint64_t{slot_bits_}) |
           static_cast<unsigned>(slot);
  }

  double next_time_ = never;
  unsigned slot_bits_;
  std::vector<double> due_;
  std::vector<std::uint64_t> keys_;  // the children of i are 2i and 2i + 1, and the slots are the leaves
};

}  // namespace evram::engine
