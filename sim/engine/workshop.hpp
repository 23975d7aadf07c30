// Crews that repair parts, first come first served.
#pragma once

#include <deque>
#include <optional>

#include "sim/engine/tally.hpp"

namespace evram::engine {

/// Parts are known by their slots in the calendar.
class Workshop {
 public:
  Workshop(int crews, int first_column, Window window) : crews_(crews), first_column_(first_column), window_(window) {}

  void start(double* row) {
    sums_ = row + first_column_;
    busy_ = 0;
    waiting_.clear();
    work_.start(sums_ + tally::work_hours, 0, window_.from);
    backlog_.start(sums_ + tally::backlog_hours, 0, window_.from);
  }

  /// True if a crew starts on the part now.
  bool admit(int part, double now) {
    sums_[tally::arrivals] += window_.contains(now);
    if (busy_ < crews_) return work_.set(++busy_, window_.clip(now)), true;
    waiting_.push_back(part);
    backlog_.add(1, window_.clip(now));
    return false;
  }

  /// Frees a crew, and gives the part that it turns to.
  std::optional<int> release(double now) {
    if (waiting_.empty()) return work_.set(--busy_, window_.clip(now)), std::nullopt;
    const int part = waiting_.front();
    waiting_.pop_front();
    backlog_.add(-1, window_.clip(now));
    return part;
  }

  void finish() { work_.add(0, window_.to), backlog_.add(0, window_.to); }

 private:
  int crews_, busy_ = 0, first_column_;
  Window window_;
  double* sums_ = nullptr;
  std::deque<int> waiting_;
  Level work_, backlog_;
};

}  // namespace evram::engine
