#include "sim/engine/operations/visitors/wait_tally.hpp"

#include <cmath>
#include <numeric>

#include "sim/engine/core/event_queue.hpp"
#include "sim/engine/plan/tally.hpp"

namespace evram::engine {

WaitTally::WaitTally(std::span<const double> durations) : first_within_(durations.size() + 1) {
  for (const double duration : durations) limits_.push_back(duration + 1e-9);
  limits_.push_back(never);
  for (int octave = 1; octave < octaves; ++octave)  // the first has the shorter waits too
    durations_before_[octave] = static_cast<int>(std::ranges::lower_bound(limits_, std::ldexp(least, octave)) - limits_.begin());
}

/// Bin 0 is for no wait, and bin b begins at least * 2^((b - 1) / bins_per_octave).
const WaitTally::Cell* WaitTally::all_cells() {
  static const std::vector<Cell> cells = [] {
    std::vector<Cell> made(octaves * cells_per_octave);
    for (int cell = 0; cell < std::ssize(made); ++cell) {
      const double share = 1 + static_cast<double>(cell % cells_per_octave) / cells_per_octave;
      const int bin = 1 + cell / cells_per_octave * bins_per_octave + static_cast<int>(bins_per_octave * std::log2(share));
      made[cell] = {least * std::exp2(static_cast<double>(bin) / bins_per_octave), bin};
    }
    made.front() = {std::nextafter(least, never), 0};
    made.back().next_bin_from = never;
    return made;
  }();
  return cells.data();
}

void WaitTally::clear() {
  bins_ = {};
  std::ranges::fill(first_within_, 0);
}

/// The least time that this share of the waits are within.
double WaitTally::percentile(double share, std::int64_t count) const {
  auto wanted = static_cast<std::int64_t>(std::ceil(share * static_cast<double>(count) - 1e-9));
  int bin = 0;
  for (; wanted > bins_[bin]; ++bin) wanted -= bins_[bin];
  const double into = (static_cast<double>(wanted) - 0.5) / static_cast<double>(bins_[bin]);
  return bin == 0 ? 0 : least * std::exp2((bin - 1 + into) / bins_per_octave);
}

void WaitTally::book(double* sums) const {
  namespace visits = tally::visits;
  std::vector<std::int64_t> within(first_within_.size());
  std::partial_sum(first_within_.begin(), first_within_.end(), within.begin());
  const std::int64_t count = within.back();
  if (count == 0) return;
  sums[visits::followed] += static_cast<double>(count);
  for (std::size_t i = 0; i + 1 < within.size(); ++i) sums[visits::within + i] += static_cast<double>(within[i]);

  constexpr std::array shares{0.5, 0.9, 0.95};
  for (std::size_t i = 0; i < shares.size(); ++i) sums[visits::percentiles + i] += percentile(shares[i], count);
  ++sums[visits::percentiles + shares.size()];
}

}  // namespace evram::engine
