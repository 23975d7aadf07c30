// A fixed set of timers, of which the earliest is always at hand.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>
#include <vector>

namespace evram::engine {

inline constexpr double never = std::numeric_limits<double>::infinity();

/// Timers are in a total order: by time, then by slot.
///
/// A tournament tree. Unlike in a heap, the path that a change takes is known beforehand, so its loads overlap and
/// nothing is mispredicted; and a timer is cancelled by setting it to `never`.
class Calendar {
 public:
  explicit Calendar(int slots) : first_leaf_(std::bit_ceil(static_cast<unsigned>(slots))), nodes_(2 * first_leaf_) {
    for (unsigned slot = 0; slot < first_leaf_; ++slot) nodes_[first_leaf_ + slot] = {key(never), slot};
    order();
  }

  double next_time() const { return std::bit_cast<double>(nodes_[1].key); }
  int next_slot() const { return static_cast<int>(nodes_[1].slot); }
  double due(int slot) const { return std::bit_cast<double>(nodes_[first_leaf_ + slot].key); }

  /// `time` is not negative.
  void set(int slot, double time) {
    Node* const nodes = nodes_.data();
    Node best{key(time), slot};
    std::size_t at = first_leaf_ + slot;
    for (; at > 1; at /= 2) {
      nodes[at] = best;
      const Node rival = nodes[at ^ 1];
      const bool loses = rival.key - static_cast<std::int64_t>(at & 1) < best.key;  // the left one wins a tie
      best.slot ^= (best.slot ^ rival.slot) & -static_cast<std::int64_t>(loses);    // a mask, or GCC would branch
      best.key = std::min(best.key, rival.key);
    }
    nodes[1] = best;
  }

  /// For setting many timers at once; call `order` afterwards.
  void place(int slot, double time) { nodes_[first_leaf_ + slot].key = key(time); }

  void order() {
    for (std::size_t at = first_leaf_ - 1; at > 0; --at)
      nodes_[at] = nodes_[2 * at + (nodes_[2 * at + 1].key < nodes_[2 * at].key)];
  }

 private:
  struct Node {
    std::int64_t key, slot;
  };

  /// Doubles that are not negative sort as their bits do, and integers compare sooner.
  static std::int64_t key(double time) { return std::bit_cast<std::int64_t>(time); }

  std::size_t first_leaf_;
  std::vector<Node> nodes_;  // the children of i are 2i and 2i + 1
};

}  // namespace evram::engine
