// Random streams, keyed so that no result depends on threads or on the order in which things were made.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <string_view>

#include "sim/model/law.hpp"

namespace evram::engine {

/// A hash that names one stream by its subject and purpose, such as "fleets/buses/charge".
std::uint64_t stream_name(std::string_view kind, std::string_view subject, std::string_view purpose);

/// One replication of one run.
struct ReplicationId {
  std::uint64_t seed;
  std::int64_t replication;
};

/// Blackman and Vigna's xoshiro256++. Distinct keys give distinct states.
class Generator {
 public:
  using result_type = std::uint64_t;
  using State = std::array<std::uint64_t, 4>;

  Generator() = default;
  Generator(ReplicationId id, std::uint64_t name);

  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return ~result_type{0}; }

  result_type operator()() {
    auto& [a, b, c, d] = state_;
    const std::uint64_t result = std::rotl(a + d, 23) + a;
    const std::uint64_t shifted = b << 17;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = std::rotl(d, 45);
    return result;
  }

  /// In [0, 1).
  double uniform() { return static_cast<double>((*this)() >> 11) * 0x1p-53; }

  /// The state for a further, unrelated generator.
  State spawn();

 private:
  State state_{};
};

/// A law with its parameters worked out, drawn one at a time from Boost.Random's distributions.
class Sampler {
 public:
  enum class Family { constant, exponential, weibull, lognormal, gamma, uniform, observed };

  explicit Sampler(const model::Law& law);

  /// Infinite for Never.
  double operator()(Generator& generator) const;

  Family family;
  double scale;      // the mean if exponential, the median if lognormal, the width if uniform, the value if constant
  double shape = 0;  // the logarithm's sd if lognormal, the low end if uniform
  std::span<const double> values;  // if observed; they are the law's own
};

}  // namespace evram::engine
