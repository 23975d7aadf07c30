// Random bits and elementary functions in vector lanes. Highway includes this once for each instruction set.
//
// Only operations that IEEE 754 defines to the bit are used, and no fused multiply-add, so every instruction set gives
// the same numbers. That is why Highway's own Log and Exp are not used.
#if defined(EVRAM_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef EVRAM_LANES_INL
#undef EVRAM_LANES_INL
#else
#define EVRAM_LANES_INL
#endif

#include <hwy/highway.h>

#include <array>
#include <cstdint>
#include <numbers>

#include "sim/engine/core/variates.hpp"

HWY_BEFORE_NAMESPACE();
namespace evram::engine::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using RealTag = hn::CappedTag<double, lane_count>;
using WordTag = hn::RebindToUnsigned<RealTag>;
using Reals = hn::Vec<RealTag>;
using Words = hn::Vec<WordTag>;
using Flags = hn::Mask<RealTag>;

inline constexpr int width = static_cast<int>(hn::MaxLanes(RealTag()));

HWY_INLINE Reals reals(double x) { return hn::Set(RealTag(), x); }
HWY_INLINE Words words(std::uint64_t x) { return hn::Set(WordTag(), x); }
HWY_INLINE Reals load(const double* from) { return hn::LoadU(RealTag(), from); }
HWY_INLINE Words load(const std::uint64_t* from) { return hn::LoadU(WordTag(), from); }
HWY_INLINE void store(Reals x, double* to) { hn::StoreU(x, RealTag(), to); }
HWY_INLINE void store(Words x, std::uint64_t* to) { hn::StoreU(x, WordTag(), to); }
HWY_INLINE Reals as_reals(Words x) { return hn::BitCast(RealTag(), x); }
HWY_INLINE Words as_words(Reals x) { return hn::BitCast(WordTag(), x); }

/// The value of a whole number below 2^52.
HWY_INLINE Reals to_reals(Words x) { return as_reals(x | as_words(reals(0x1p52))) - reals(0x1p52); }

/// `width` of the generators in a LaneState, held in registers until `save`.
class LaneGenerator {
 public:
  LaneGenerator(const LaneState& state, int first)
      : a_(load(&state.words[0][first])),
        b_(load(&state.words[1][first])),
        c_(load(&state.words[2][first])),
        d_(load(&state.words[3][first])) {}

  HWY_INLINE void save(LaneState& state, int first) const {
    store(a_, &state.words[0][first]);
    store(b_, &state.words[1][first]);
    store(c_, &state.words[2][first]);
    store(d_, &state.words[3][first]);
  }

  HWY_INLINE Words operator()() {
    const Words result = hn::RotateRight<64 - 23>(a_ + d_) + a_;
    const Words shifted = hn::ShiftLeft<17>(b_);
    c_ ^= a_;
    d_ ^= b_;
    b_ ^= c_;
    a_ ^= d_;
    c_ ^= shifted;
    d_ = hn::RotateRight<64 - 45>(d_);
    return result;
  }

 private:
  Words a_, b_, c_, d_;
};

/// From the top 52 bits: the middle of one of 2^52 equal parts of (0, 1), so never 0 or 1.
HWY_INLINE Reals uniform(Words bits) {
  return as_reals(hn::ShiftRight<12>(bits) | as_words(reals(1))) - reals(1 - 0x1p-53);
}

/// Sums c[i] x^i in two interleaved halves, which shortens the chain of dependent operations.
template <std::size_t count>
HWY_INLINE Reals polynomial(Reals x, const std::array<double, count>& c) {
  static_assert(count % 2 == 0);
  const Reals square = x * x;
  Reals even = reals(c[count - 2]);
  Reals odd = reals(c[count - 1]);
#pragma GCC unroll 8
  for (int i = count - 4; i >= 0; i -= 2) {
    even = even * square + reals(c[i]);
    odd = odd * square + reals(c[i + 1]);
  }
  return even + odd * x;
}

/// The Taylor coefficients sign^i / (first + step i)!.
template <std::size_t count>
constexpr std::array<double, count> taylor(int first, int step, double sign) {
  std::array<double, count> c{};
  double term = 1;
  int n = 0;  // `term` is 1 / n!, with its sign
  for (int i = 0; i < static_cast<int>(count); ++i) {
    for (; n < first + step * i; ++n) term /= n + 1;
    c[i] = term;
    term *= sign;
  }
  return c;
}

/// The most vectors that the functions below take at once.
inline constexpr int run_length = 16;

/// Replaces each of `count` positive normal numbers by `factor` times its logarithm, within 1e-13 relative.
/// With x = 2^k m and m near 1, log m = 2 artanh((m - 1) / (m + 1)).
///
/// It makes two passes, because the processor can overlap many short chains of operations but few long ones.
HWY_INLINE void take_logs(Reals* values, int count, double factor) {
  std::array<double, 8> series{2.0, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9, 2.0 / 11, 2.0 / 13, 2.0 / 15};
  for (double& coefficient : series) coefficient *= factor;
  const Words lowest = as_words(reals(std::numbers::sqrt2 / 2));
  Reals ratios[run_length];
  for (int i = 0; i < count; ++i) {
    const Words shifted = as_words(values[i]) + (as_words(reals(1)) - lowest);
    const Reals k = as_reals(hn::ShiftRight<52>(shifted) | as_words(reals(0x1p52))) - reals(0x1p52 + 1023);
    const Reals m = as_reals((shifted & words((1ULL << 52) - 1)) + lowest);
    ratios[i] = (m - reals(1)) / (m + reals(1));
    values[i] = k * reals(factor * std::numbers::ln2);
  }
  for (int i = 0; i < count; ++i) values[i] += ratios[i] * polynomial(ratios[i] * ratios[i], series);
}

/// Within 2e-13 relative; x is held between -700 and 700.
HWY_INLINE Reals exp(Reals x) {
  constexpr auto series = taylor<12>(0, 1, 1);
  const Reals rounder = reals(0x1.8p52 + 1023);  // adding it leaves the biased exponent in the low bits
  x = hn::Min(hn::Max(x, reals(-700)), reals(700));
  const Reals rounded = x * reals(std::numbers::log2e) + rounder;
  const Reals rest = x - (rounded - rounder) * reals(std::numbers::ln2);
  return polynomial(rest, series) * as_reals(hn::ShiftLeft<52>(as_words(rounded)));
}

/// The sine of an angle between -pi/2 and pi/2.
HWY_INLINE Reals sin(Reals angle) {
  constexpr auto series = taylor<10>(1, 2, -1);
  return angle * polynomial(angle * angle, series);
}

}  // namespace evram::engine::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
