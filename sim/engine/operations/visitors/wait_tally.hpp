// The distribution of the time that served visitors waited, in memory that does not grow.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "sim/engine/core/event_queue.hpp"

namespace evram::engine {

/// Percentiles come from a histogram whose bins are 2 % wide, and are right to within about 1 %.
class WaitTally {
 public:
  /// `durations` rise.
  explicit WaitTally(std::span<const double> durations);

  void clear();

  /// Whether someone has waited is too hard to foresee for a branch, so this looks its places up in tables.
  void add(double hours) {
    const std::uint64_t cell = cell_of(hours);
    const int bin = cells_[cell].bin + (hours >= cells_[cell].next_bin_from);
    ++bins_[bin];
    int duration = durations_before_[cell / cells_per_octave];
    duration += hours > limits_[duration];
    while (hours > limits_[duration]) ++duration;
    ++first_within_[duration];
  }

  /// `sums` are the columns of tally::visits.
  void book(double* sums) const;

 private:
  static constexpr double least = 0x1p-12;  // about a second; anything shorter counts as no wait in the percentiles
  static constexpr int octaves = 32, bins_per_octave = 32, cells_per_octave = 64;

  /// The times whose bits begin alike. A cell is narrower than a bin, so at most one bin begins within it.
  struct Cell {
    double next_bin_from;
    int bin;
  };

  static std::uint64_t cell_of(double hours) {
    const std::int64_t cell = (std::bit_cast<std::int64_t>(hours) - std::bit_cast<std::int64_t>(least)) >> 46;
    return lesser<std::int64_t>(cell & ~(cell >> 63), octaves * cells_per_octave - 1);  // 0 if it is negative
  }

  static const Cell* all_cells();
  double percentile(double share, std::int64_t count) const;

  const Cell* cells_ = all_cells();
  std::array<std::int64_t, 1 + octaves * bins_per_octave> bins_{};

  std::vector<double> limits_;                   // the durations, and then infinity
  std::array<int, octaves> durations_before_{};  // by octave: how many durations lie wholly before it
  std::vector<std::int64_t> first_within_;       // waits, by the first limit that each is within
};

}  // namespace evram::engine
