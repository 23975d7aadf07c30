// A station's working chargers that have no vehicle, the one idle longest first.
#pragma once

#include <bit>
#include <cassert>
#include <vector>

namespace evram::engine {

class IdleChargers {
 public:
  explicit IdleChargers(int chargers)
      : last_(std::bit_ceil(static_cast<unsigned>(chargers) + 1) - 1), ring_(last_ + 1) {}

  void clear() {
    front_ = 0;
    back_ = 0;
  }

  bool is_empty() const { return front_ == back_; }

  void push(int charger) {
    at(back_) = charger;
    ++back_;
  }

  int pop() {
    assert(!is_empty());
    const int charger = at(front_);
    ++front_;
    return charger;
  }

  /// Pushes `charger` and returns it, or else pops. It is arithmetic, since a branch here could not be predicted.
  int push_or_pop(bool push, int charger) {
    const auto pushed = static_cast<unsigned>(push);
    at(back_) = charger;
    const int result = at(front_ + ((back_ - front_) & -pushed));
    back_ += pushed;
    front_ += static_cast<unsigned>(!push);
    return result;
  }

  /// The charger must be idle.
  void remove(int charger) {
    unsigned place = front_;
    while (at(place) != charger) {
      ++place;
      assert(place != back_);
    }
    for (; place != front_; --place) at(place) = at(place - 1);
    ++front_;
  }

 private:
  int& at(unsigned place) { return ring_[place & last_]; }

  unsigned last_;                  // place in the ring, whose size is a power of 2
  unsigned front_ = 0, back_ = 0;  // counts of pops and of pushes
  std::vector<int> ring_;
};

}  // namespace evram::engine
