// A station's working chargers that have no vehicle, the one idle longest first.
#pragma once

#include <bit>
#include <vector>

namespace evram::engine {

class IdleChargers {
 public:
  explicit IdleChargers(int chargers)
      : last_(std::bit_ceil(static_cast<unsigned>(chargers) + 1) - 1), ring_(last_ + 1) {}

  void clear() { front_ = back_ = 0; }
  bool is_empty() const { return front_ == back_; }
  void push(int charger) { at(back_++) = charger; }
  int pop() { return at(front_++); }

  /// Pushes `charger` and returns it, or else pops; without a branch.
  int push_or_pop(bool push, int charger) {
    at(back_) = charger;
    const int result = at(front_ + ((back_ - front_) & -static_cast<unsigned>(push)));
    back_ += push, front_ += !push;
    return result;
  }

  void remove(int charger) {
    unsigned place = front_;
    while (at(place) != charger) ++place;
    for (; place != front_; --place) at(place) = at(place - 1);
    ++front_;
  }

 private:
  int& at(unsigned place) { return ring_[place & last_]; }

  unsigned last_, front_ = 0, back_ = 0;
  std::vector<int> ring_;
};

}  // namespace evram::engine
