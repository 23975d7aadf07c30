// The distribution of the time that served visitors waited.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "sim/engine/operations/visitors/histogram.hpp"
#include "sim/engine/plan/tally.hpp"

namespace evram::engine {

class WaitTally {
 public:
  /// `durations` rise, and must outlive the tally.
  explicit WaitTally(std::span<const double> durations) : durations_(durations), first_within_(durations.size() + 1) {}

  void clear() {
    histogram_.clear();
    std::ranges::fill(first_within_, 0);
  }

  void add(double hours) {
    histogram_.add(hours);
    std::size_t duration = 0;
    while (duration < durations_.size() && hours > durations_[duration] + 1e-9) ++duration;
    ++first_within_[duration];
  }

  /// `sums` are the columns of tally::visits.
  void book(double* sums) const {
    namespace visits = tally::visits;
    if (histogram_.is_empty()) return;
    std::int64_t within = 0;
    for (std::size_t i = 0; i < durations_.size(); ++i) {
      within += first_within_[i];
      sums[visits::within + i] += static_cast<double>(within);
    }
    sums[visits::followed] += static_cast<double>(within + first_within_.back());

    constexpr std::array shares{0.5, 0.9, 0.95};
    for (std::size_t i = 0; i < shares.size(); ++i) sums[visits::percentiles + i] += histogram_.percentile(shares[i]);
    ++sums[visits::percentiles + shares.size()];
  }

 private:
  std::span<const double> durations_;
  std::vector<std::int64_t> first_within_;  // waits, by the first duration that each is within; and then the others
  Histogram histogram_;
};

}  // namespace evram::engine
