// Variates made a batch at a time by vector code, for the timers that make up most events.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "sim/engine/core/random.hpp"

namespace evram::engine {

/// Data is laid out for this many lanes whatever the processor's width, so results do not depend on that width.
inline constexpr int lane_count = 8;

/// A xoshiro256++ generator in each lane.
struct LaneState {
  alignas(64) std::array<std::array<std::uint64_t, lane_count>, 4> words{};

  void seed_lane(int lane, Generator& source) {
    const Generator::State state = source.spawn();
    for (int i = 0; i < 4; ++i) words[i][lane] = state[i];
  }

  void seed(Generator& source) {
    for (int lane = 0; lane < lane_count; ++lane) seed_lane(lane, source);
  }
};

/// Draws from any family but observed; for gamma, it gives standard normal variates. The size is a multiple of
/// lane_count.
void fill(const Sampler& law, LaneState& state, std::span<double> out);

/// What `fill` makes of given random bits: one word a variate, or two for a lognormal. For testing the far tails.
double variate_from_bits(const Sampler& law, std::uint64_t first, std::uint64_t second);

/// One stream of one law.
class Variates {
 public:
  explicit Variates(const model::Law& law) : law_(law) {}

  void start(Generator source) {
    source_ = source;
    next_ = 0;
    size_ = 0;
    is_seeded_ = false;
  }

  /// In place of `next`, for a reader that keeps a batch of its own. The size is a multiple of lane_count.
  void draw(std::span<double> batch);

  double next() {
    if (next_ == size_) [[unlikely]]
      refill();
    const double variate = batch_[next_];
    ++next_;
    return variate;
  }

 private:
  void refill();

  int next_ = 0, size_ = 0;
  bool is_seeded_ = false;  // the lanes
  Sampler law_;
  Generator source_;
  LaneState lanes_;
  std::array<double, 128> batch_{};
};

}  // namespace evram::engine
