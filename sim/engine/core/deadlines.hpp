// A fixed set of deadlines, of which the earliest is always at hand. Each is set once, and then cancelled.
#pragma once

#include <bit>
#include <cassert>
#include <cstdint>
#include <vector>

#include "sim/engine/core/event_queue.hpp"

namespace evram::engine {

/// A tree in which each node holds the least of its four children. Setting a deadline takes one comparison at each
/// level, and cancelling one takes three, with no branch. The order, with its ties, is that of EventQueue.
class Deadlines {
 public:
  /// At first no deadline is set.
  explicit Deadlines(int slots) : slot_bits_(std::bit_ceil(static_cast<unsigned>(slots)) - 1), due_(slots + 1, never) {
    for (std::size_t leaves = fan; leaves < due_.size() - 1; leaves *= fan) first_leaf_ += leaves;
    keys_.assign(first_leaf_ + (slots / fan + 1) * fan, unset);
  }

  Deadlines() : Deadlines(0) {}

  double next_time() const { return next_time_; }
  int next_slot() const { return static_cast<int>(std::bit_cast<std::uint64_t>(first_key_) & slot_bits_); }
  double due(int slot) const { return due_[slot]; }

  /// For a slot that is not set. `time` is finite, and not negative.
  void set(int slot, double time) {
    assert(due_[slot] == never && time >= 0 && time < never);
    const std::uint64_t rounded = (std::bit_cast<std::uint64_t>(time) + slot_bits_) & ~slot_bits_;
    const auto key = std::bit_cast<double>(rounded | static_cast<unsigned>(slot));
    next_time_ = lesser(next_time_, time);
    first_key_ = lesser(first_key_, key);
    due_[slot] = time;
    std::size_t node = first_leaf_ + slot;
    keys_[node] = key;
    while (node >= fan) {
      node = parent(node);
      keys_[node] = lesser(keys_[node], key);
    }
  }

  void cancel(int slot) {
    due_[slot] = never;
    std::size_t node = first_leaf_ + slot;
    double least = replace(node, unset);
    while (node >= fan) {
      node = parent(node);
      least = replace(node, least);
    }
    first_key_ = least;
    next_time_ = due_[next_slot()];
  }

 private:
  static constexpr std::size_t fan = 4;
  static constexpr double unset = 0x1p1023;  // infinity has no room for a slot in its last bits

  static std::size_t parent(std::size_t node) { return node / fan - 1; }

  /// Sets the node's key, and gives the least key of the node and its siblings.
  double replace(std::size_t node, double key) {
    keys_[node] = key;
    return lesser(key, lesser(keys_[node ^ 1], lesser(keys_[node ^ 2], keys_[node ^ 3])));
  }

  double next_time_ = never, first_key_ = unset;
  std::uint64_t slot_bits_;
  std::size_t first_leaf_ = 0;
  std::vector<double> due_;
  std::vector<double> keys_;  // times with the slot in their last bits; the first four are the top level
};

}  // namespace evram::engine
