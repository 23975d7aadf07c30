// How the engine adds things up. An island's sums lie in one row of numbers, to which each replication adds.
#pragma once

#include <algorithm>
#include <cassert>
#include <span>

#include "sim/model/scenario.hpp"

namespace evram::engine {

/// The place of one sum in a row. columns.hpp says which there are.
struct Column {
  int index = -1;  // until it is given a place
};

/// Columns side by side, such as one for each point of a curve.
class ColumnList {
 public:
  ColumnList() = default;
  ColumnList(int first, int size) : first_(first), size_(size) {}

  int size() const { return size_; }

  Column operator[](std::size_t place) const {
    assert(place < static_cast<std::size_t>(size_));
    return {first_ + static_cast<int>(place)};
  }

 private:
  int first_ = 0;
  int size_ = 0;
};

/// The sums of one island, for one batch of replications. Like a span, it does not own them.
class Row {
 public:
  Row() = default;
  explicit Row(std::span<double> sums) : sums_(sums) {}

  double& operator[](Column column) const {
    assert(column.index >= 0 && column.index < std::ssize(sums_));
    return sums_[column.index];
  }

  std::span<double> sums() const { return sums_; }

 private:
  std::span<double> sums_;
};

/// The time that is measured: after the warm-up, up to and including the horizon.
struct Window {
  explicit Window(const model::Run& run) : from(run.warmup), to(run.horizon) {}

  bool contains(double time) const { return time > from && time <= to; }
  bool begins(double time) const { return time >= from && time < to; }  // for what starts then, such as a duty
  double clip(double time) const { return std::min(std::max(time, from), to); }

  double from, to;
};

/// Adds the integral of a changing value to a sum. The times given to it must already be clipped to the window.
class TimeWeightedSum {
 public:
  void start(double& sum, double value, double time) {
    sum_ = &sum;
    value_ = value;
    since_ = time;
  }

  void set(double value, double time) {
    assert(sum_);
    *sum_ += value_ * (time - since_);
    value_ = value;
    since_ = time;
  }

  void add(double change, double time) { set(value_ + change, time); }

  /// Brings the sum up to date.
  void advance(double time) { set(value_, time); }

 private:
  double* sum_ = nullptr;
  double value_ = 0;
  double since_ = 0;
};

}  // namespace evram::engine
