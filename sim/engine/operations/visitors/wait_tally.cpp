#include "sim/engine/operations/visitors/wait_tally.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace evram::engine {

WaitTally::WaitTally(std::span<const double> durations) : durations_(durations), beyond_(durations.size()) {}

void WaitTally::clear() {
  count_ = 0;
  batched_ = 0;
  std::ranges::fill(beyond_, 0);
  bins_ = {};
}

/// Bin 0 is for no wait, and bin b begins at least * 2^((b - 1) / bins_per_octave). The octave is in a number's
/// exponent, and the bin within it is looked up by the next bits, which is several times as fast as a logarithm.
int WaitTally::bin_of(double hours) {
  constexpr int cell_bits = 6;
  constexpr int cells = 1 << cell_bits;  // a cell is narrower than a bin, so one at most begins in it
  constexpr int fraction_bits = 52;
  struct Cell {
    int bin;
    std::uint64_t next_bin_from;  // a fraction
  };
  static const std::array<Cell, cells> table = [] {
    std::array<Cell, cells> made{};
    for (int cell = 0; cell < cells; ++cell) {
      const auto bin = static_cast<int>(bins_per_octave * std::log2(1 + 1.0 * cell / cells));
      const double edge = std::exp2((bin + 1.0) / bins_per_octave);
      made[cell] = {bin, static_cast<std::uint64_t>(std::ldexp(edge - 1, fraction_bits))};
    }
    return made;
  }();
  if (hours <= least) return 0;
  const std::uint64_t bits = std::bit_cast<std::uint64_t>(hours) - std::bit_cast<std::uint64_t>(least);
  const std::uint64_t octave = bits >> fraction_bits;
  const std::uint64_t fraction = bits - (octave << fraction_bits);
  const Cell& cell = table[fraction >> (fraction_bits - cell_bits)];
  const int bin =
      1 + static_cast<int>(octave) * bins_per_octave + cell.bin + static_cast<int>(fraction >= cell.next_bin_from);
  return std::min(bin, bin_count - 1);
}

[[gnu::flatten]] void WaitTally::count_batch() {
  std::span<double> waits(batch_.data(), batched_);
  batched_ = 0;
  for (const double hours : waits) ++bins_[bin_of(hours)];

  // Each duration keeps the waits that are beyond it for the next.
  for (std::size_t i = 0; i < durations_.size() && !waits.empty(); ++i) {
    const double limit = durations_[i] + 1e-9;
    std::size_t kept = 0;
    for (const double hours : waits) {
      waits[kept] = hours;
      kept += static_cast<std::size_t>(hours > limit);
    }
    waits = waits.first(kept);
    beyond_[i] += static_cast<std::int64_t>(kept);
  }
}

/// The least time that this share of the waits are within.
double WaitTally::percentile(double share) const {
  auto wanted = static_cast<std::int64_t>(std::ceil(share * static_cast<double>(count_) - 1e-9));
  int bin = 0;
  for (; wanted > bins_[bin]; ++bin) wanted -= bins_[bin];
  const double into = (static_cast<double>(wanted) - 0.5) / static_cast<double>(bins_[bin]);
  return bin == 0 ? 0 : least * std::exp2((bin - 1 + into) / bins_per_octave);
}

void WaitTally::add_to(Row row, const WaitColumns& columns) {
  if (count_ == 0) return;
  count_batch();
  bins_[0] = count_ - std::accumulate(bins_.begin() + 1, bins_.end(), std::int64_t{0});
  row[columns.visitors] += static_cast<double>(count_);
  for (std::size_t i = 0; i < beyond_.size(); ++i) row[columns.within[i]] += static_cast<double>(count_ - beyond_[i]);
  row[columns.p50] += percentile(0.5);
  row[columns.p90] += percentile(0.9);
  row[columns.p95] += percentile(0.95);
  ++row[columns.replications];
}

}  // namespace evram::engine
