#include "sim/engine/core/variates.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sim/engine/core/variates.cpp"
#include <hwy/foreach_target.h>

#include "sim/engine/core/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace evram::engine::HWY_NAMESPACE {

using Family = Sampler::Family;

/// Turns uniform variates into normal ones of mean 0, by Box and Muller's method.
template <class Bits>
HWY_INLINE void make_normal(double sd, Bits& bits, Reals* values, int count) {
  take_logs(values, count, -2 * sd * sd);
  for (int i = 0; i < count; ++i)
    values[i] = hn::Sqrt(values[i]) * sin((uniform(bits()) - reals(0.5)) * reals(std::numbers::pi));
}

/// Exponential and Weibull variates are by inversion. For the gamma family it makes the standard normal ones that
/// `fill_gamma` needs.
template <class Bits>
HWY_INLINE void make_run(const Sampler& law, Bits& bits, Reals* values, int count) {
  const Reals scale = reals(law.scale);
  const Reals shape = reals(law.shape);
  const auto each = [&](const auto& function) HWY_ATTR {
    for (int i = 0; i < count; ++i) values[i] = function(values[i]);
  };
  for (int i = 0; i < count; ++i) values[i] = uniform(bits());
  switch (law.family) {
    case Family::exponential: return take_logs(values, count, -law.scale);
    case Family::uniform: return each([&](Reals u) HWY_ATTR { return shape + scale * u; });
    case Family::weibull:
      take_logs(values, count, -1);
      take_logs(values, count, 1 / law.shape);
      break;
    case Family::lognormal: make_normal(law.shape, bits, values, count); break;
    case Family::gamma: return make_normal(1, bits, values, count);
    default: return each([&](Reals) HWY_ATTR { return scale; });
  }
  each([&](Reals power) HWY_ATTR { return scale * exp(power); });
}

/// Writes `width` variates at `rows` places, lane_count apart.
template <class Bits>
HWY_INLINE void fill_from(const Sampler& law, Bits& bits, double* out, int rows) {
  Reals values[run_length];
  for (int first = 0; first < rows; first += run_length) {
    const int count = std::min(run_length, rows - first);
    make_run(law, bits, values, count);
    for (int i = 0; i < count; ++i) store(values[i], out + (first + i) * lane_count);
  }
}

void fill_lanes(const Sampler& law, LaneState& state, std::span<double> out) {
  for (int first = 0; first < lane_count; first += width) {
    LaneGenerator generator(state, first);
    fill_from(law, generator, &out[first], static_cast<int>(out.size() / lane_count));
    generator.save(state, first);
  }
}

struct GivenBits {
  const std::uint64_t* next;
  Words operator()() {
    const Words bits = words(*next);
    ++next;
    return bits;
  }
};

double from_bits(const Sampler& law, const std::uint64_t* given) {
  std::array<double, lane_count> out{};
  GivenBits bits{given};
  fill_from(law, bits, out.data(), 1);
  return out[0];
}

}  // namespace evram::engine::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace evram::engine {

HWY_EXPORT(fill_lanes);
HWY_EXPORT(from_bits);

void fill(const Sampler& law, LaneState& state, std::span<double> out) {
  assert(law.family != Sampler::Family::observed && out.size() % lane_count == 0);
  HWY_DYNAMIC_DISPATCH(fill_lanes)(law, state, out);
}

double variate_from_bits(const Sampler& law, std::uint64_t first, std::uint64_t second) {
  const std::array given{first, second};
  return HWY_DYNAMIC_DISPATCH(from_bits)(law, given.data());
}

namespace {

/// Marsaglia and Tsang's method (2000), for a shape of at least 1. It is several times as fast as Boost's.
///
/// With t = c x, a draw is accepted with the chance exp(-3 d * (the integral of s^3 / (1 + s) from 0 to t)). For t
/// above -1/2 that is at least 1 - 1.5 d t^4, which nearly always spares the logarithms.
void fill_gamma(const Sampler& law, LaneState& lanes, Generator& source, std::span<double> out) {
  const double d = law.shape - 1.0 / 3;
  const double c = 1 / std::sqrt(9 * d);
  const double unit = law.scale * d;
  Generator generator = source;  // a copy, which the compiler can keep in registers
  fill(law, lanes, out);
  for (double& variate : out) {
    const double x = variate;
    const double t = c * x;
    const double v = (1 + t) * (1 + t) * (1 + t);
    const double u = generator.uniform();
    if (t > -0.5 && u < 1 - 1.5 * d * (t * t) * (t * t)) [[likely]] {
      variate = unit * v;
      continue;
    }
    source = generator;
    const bool is_accepted = v > 0 && std::log(u) < x * x / 2 + d * (1 - v + std::log(v));
    variate = is_accepted ? unit * v : law(source);  // any exact draw may stand in for one that is rejected
    generator = source;
  }
  source = generator;
}

}  // namespace

void Variates::draw(std::span<double> batch) {
  const bool is_gamma = law_.family == Sampler::Family::gamma;
  if (law_.family == Sampler::Family::observed || (is_gamma && law_.shape < 1)) {
    for (double& variate : batch) variate = law_(source_);
    return;
  }
  if (!is_seeded_) lanes_.seed(source_);
  is_seeded_ = true;
  if (is_gamma) return fill_gamma(law_, lanes_, source_, batch);
  fill(law_, lanes_, batch);
}

/// Batches start small, so that a short replication does not pay for variates it never uses.
void Variates::refill() {
  size_ = std::clamp(2 * size_, lane_count, static_cast<int>(batch_.size()));
  next_ = 0;
  draw({batch_.data(), static_cast<std::size_t>(size_)});
}

}  // namespace evram::engine
#endif
