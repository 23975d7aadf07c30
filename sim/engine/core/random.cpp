#include "sim/engine/core/random.hpp"

#include <boost/random/exponential_distribution.hpp>
#include <boost/random/gamma_distribution.hpp>
#include <boost/random/lognormal_distribution.hpp>
#include <boost/random/uniform_real_distribution.hpp>
#include <boost/random/weibull_distribution.hpp>
#include <cmath>

namespace evram::engine {
namespace {

/// SplitMix64's step, a bijection in which every input bit moves every output bit.
std::uint64_t mix(std::uint64_t x) {
  x += 0x9E3779B97F4A7C15;
  x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
  x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
  return x ^ (x >> 31);
}

}  // namespace

std::uint64_t stream_name(std::string_view kind, std::string_view subject, std::string_view purpose) {
  std::uint64_t hash = 0;
  for (const std::string_view word : {kind, subject, purpose}) {
    for (const unsigned char letter : word) hash = mix(hash ^ letter);
    hash = mix(hash ^ '/');
  }
  return hash;
}

Generator::Generator(ReplicationId id, std::uint64_t name) {
  // The key can be recovered from the first three words, and each word depends on all of it.
  const std::uint64_t by_seed = mix(id.seed);
  const std::uint64_t by_name = mix(by_seed ^ name);
  state_[0] = mix(by_name ^ static_cast<std::uint64_t>(id.replication));
  state_[1] = mix(by_name + state_[0]);
  state_[2] = mix(by_seed + state_[1]);
  state_[3] = mix(state_[2]);
}

Generator::State Generator::spawn() {
  State state;
  for (std::uint64_t& word : state) word = mix((*this)());
  return state;
}

Sampler::Sampler(const model::Law& law) : family(Family::constant), scale(model::mean(law)) {
  const auto set = [this](Family new_family, double new_scale, double new_shape) {
    family = new_family;
    scale = new_scale;
    shape = new_shape;
  };
  std::visit(model::Overloaded{
                 [](model::Never) {},
                 [](model::Fixed) {},
                 [&](const model::Observed& each) {
                   family = Family::observed;
                   values = *each.values;
                 },
                 [&](model::Exponential each) { set(Family::exponential, 1 / each.rate, 0); },
                 [&](model::Weibull each) { set(Family::weibull, each.scale, each.shape); },
                 [&](model::Gamma each) {
                   set(Family::gamma, each.sd * each.sd / each.mean, each.mean * each.mean / (each.sd * each.sd));
                 },
                 [&](model::Uniform each) { set(Family::uniform, each.high - each.low, each.low); },
                 [&](model::Lognormal each) {
                   const double spread = each.sd * each.sd / (each.mean * each.mean);
                   set(Family::lognormal, each.mean / std::sqrt(1 + spread), std::sqrt(std::log1p(spread)));
                 },
             },
             law);
}

double Sampler::operator()(Generator& generator) const {
  namespace random = boost::random;
  switch (family) {
    case Family::exponential: return scale * random::exponential_distribution<double>()(generator);
    case Family::weibull: return random::weibull_distribution<double>(shape, scale)(generator);
    case Family::lognormal: return scale * random::lognormal_distribution<double>(0, shape)(generator);
    case Family::gamma: return random::gamma_distribution<double>(shape, scale)(generator);
    case Family::uniform: return shape + random::uniform_real_distribution<double>(0, scale)(generator);
    case Family::observed: return values[static_cast<std::size_t>(generator.uniform() * std::ssize(values))];
    case Family::constant: break;
  }
  return scale;
}

}  // namespace evram::engine
