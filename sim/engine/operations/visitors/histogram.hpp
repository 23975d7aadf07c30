// Percentiles of waits to within about 1 %, in memory that does not grow.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

namespace evram::engine {

class Histogram {
 public:
  void clear() { *this = {}; }
  bool is_empty() const { return total_ == 0; }

  void add(double hours) {
    ++total_;
    ++counts_[hours <= least ? 0 : std::min(bins - 1, 1 + static_cast<int>(per_octave * std::log2(hours / least)))];
  }

  /// The least time that this share of the values are within.
  double percentile(double share) const {
    auto wanted = static_cast<std::int64_t>(std::ceil(share * static_cast<double>(total_) - 1e-9));
    int bin = 0;
    while (wanted > counts_[bin]) wanted -= counts_[bin++];
    const double into = (static_cast<double>(wanted) - 0.5) / static_cast<double>(counts_[bin]);
    return bin == 0 ? 0 : least * std::exp2((bin - 1 + into) / per_octave);
  }

 private:
  static constexpr double least = 1.0 / 4096;  // about a second; anything shorter counts as no wait
  static constexpr int per_octave = 32, bins = 1 + 32 * per_octave;

  std::array<std::int64_t, bins> counts_{};
  std::int64_t total_ = 0;
};

}  // namespace evram::engine
