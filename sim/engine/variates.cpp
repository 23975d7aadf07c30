#include "sim/engine/variates.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sim/engine/variates.cpp"
#include <hwy/foreach_target.h>

#include "sim/engine/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace evram::engine::HWY_NAMESPACE {

using Family = Sampler::Family;

template <Family family, class Bits>
HWY_INLINE Reals variate(Reals scale, Reals shape, Bits& bits) {
  const Reals u = uniform(bits());
  if constexpr (family == Family::exponential) return scale * exponential(u);
  if constexpr (family == Family::weibull) return scale * exp(log(exponential(u)) * (reals(1) / shape));
  if constexpr (family == Family::lognormal) return scale * exp(shape * normal(u, uniform(bits())));
  return family == Family::uniform ? shape + scale * u : scale;
}

template <Family family, class Bits>
HWY_INLINE void fill_as(const Sampler& law, Bits& bits, std::span<double> out) {
  const Reals scale = reals(law.scale), shape = reals(law.shape);
  for (std::size_t i = 0; i < out.size(); i += lane_count) store(variate<family>(scale, shape, bits), &out[i]);
}

/// Writes `width` variates at every lane_count places.
template <class Bits>
HWY_INLINE void fill_from(const Sampler& law, Bits& bits, std::span<double> out) {
  switch (law.family) {
    case Family::exponential: return fill_as<Family::exponential>(law, bits, out);
    case Family::weibull: return fill_as<Family::weibull>(law, bits, out);
    case Family::lognormal: return fill_as<Family::lognormal>(law, bits, out);
    case Family::uniform: return fill_as<Family::uniform>(law, bits, out);
    default: return fill_as<Family::constant>(law, bits, out);
  }
}

void fill_lanes(const Sampler& law, LaneState& state, std::span<double> out) {
  for (int first = 0; first < lane_count; first += width) {
    LaneGenerator generator(state, first);
    fill_from(law, generator, out.subspan(first));
    generator.save(state, first);
  }
}

struct GivenBits {
  const std::uint64_t* next;
  Words operator()() { return words(*next++); }
};

double from_bits(const Sampler& law, const std::uint64_t* given) {
  std::array<double, lane_count> out{};
  GivenBits bits{given};
  fill_from(law, bits, out);
  return out[0];
}

}  // namespace evram::engine::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace evram::engine {

HWY_EXPORT(fill_lanes);
HWY_EXPORT(from_bits);

void fill(const Sampler& law, LaneState& state, std::span<double> out) {
  HWY_DYNAMIC_DISPATCH(fill_lanes)(law, state, out);
}

double variate_from_bits(const Sampler& law, std::uint64_t first, std::uint64_t second) {
  const std::array given{first, second};
  return HWY_DYNAMIC_DISPATCH(from_bits)(law, given.data());
}

void Variates::refill() {
  if (size_ == 0) lanes_.seed(source_);
  // Batches start small, so that a short replication does not pay for variates it never uses.
  size_ = std::clamp(2 * size_, lane_count, static_cast<int>(batch_.size()));
  next_ = 0;
  const std::span batch(batch_.data(), size_);
  if (law_.family != Sampler::Family::gamma) return fill(law_, lanes_, batch);
  for (double& variate : batch) variate = law_(source_);
}

}  // namespace evram::engine
#endif
