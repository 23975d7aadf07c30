// The distribution of the time that served visitors waited, in memory that does not grow.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "sim/engine/plan/columns.hpp"

namespace evram::engine {

/// Percentiles come from a histogram whose bins are 2 % wide, and are right to within about 1 %.
class WaitTally {
 public:
  /// `durations` rise, and are above 0.
  explicit WaitTally(std::span<const double> durations);

  void clear();

  /// Waits are counted in batches, and those of 0 by what is left over. Whether someone has waited is too hard to
  /// foresee for a branch, which was measured to cost more than this.
  void add(double hours) {
    ++count_;
    batch_[batched_] = hours;
    batched_ += static_cast<std::size_t>(hours > 0);
    if (batched_ == batch_.size()) [[unlikely]]
      count_batch();
  }

  void add_to(Row row, const WaitColumns& columns);

 private:
  static constexpr double least = 0x1p-12;  // about a second; anything shorter counts as no wait in the percentiles
  static constexpr int bins_per_octave = 32, bin_count = 1 + 32 * bins_per_octave;

  static int bin_of(double hours);
  void count_batch();
  double percentile(double share) const;

  std::int64_t count_ = 0;
  std::size_t batched_ = 0;
  std::array<double, 128> batch_{};
  std::span<const double> durations_;
  std::vector<std::int64_t> beyond_;  // waits, by duration
  std::array<std::int64_t, bin_count> bins_{};
};

}  // namespace evram::engine
