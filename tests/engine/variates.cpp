#include "sim/engine/core/variates.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>
#include <set>

#include "tests/engine/instruction_sets.hpp"

using namespace evram;
using namespace evram::engine;

namespace {

struct Case {
  model::Law law;
  std::function<double(double)> survival;
};

const double sigma = std::sqrt(std::log(1.25)), mu = std::log(2.0) - sigma * sigma / 2;  // for mean 2 and sd 1

const std::vector<Case> cases{
    {model::Exponential{0.5}, [](double x) { return std::exp(-x / 2); }},
    {model::Weibull{3, 9}, [](double x) { return std::exp(-std::pow(x / 9, 3)); }},
    {model::Weibull{0.5, 2}, [](double x) { return std::exp(-std::sqrt(x / 2)); }},
    {model::Lognormal{2, 1}, [](double x) { return std::erfc((std::log(x) - mu) / sigma / std::numbers::sqrt2) / 2; }},
    {model::Gamma{2, std::numbers::sqrt2}, [](double x) { return (1 + x) * std::exp(-x); }},
    {model::Uniform{5, 9}, [](double x) { return (9 - x) / 4; }},
};

/// Counts in bins that narrow tenfold towards both tails. Chance takes one past 5 standard errors once in a million.
void check_distribution(const Case& given, const std::function<double()>& draw) {
  constexpr int count = 500'000;
  const std::vector<double> edges{0, 1e-4, 1e-3, 1e-2, 0.1, 0.3, 0.5, 0.7, 0.9, 1 - 1e-2, 1 - 1e-3, 1 - 1e-4, 1};
  std::vector<int> seen(edges.size() - 1);
  for (int i = 0; i < count; ++i) {
    const double chance = given.survival(draw());
    std::size_t bin = 0;
    while (bin + 1 < seen.size() && chance > edges[bin + 1]) ++bin;
    ++seen[bin];
  }
  for (std::size_t bin = 0; bin < seen.size(); ++bin) {
    const double expected = count * (edges[bin + 1] - edges[bin]);
    CHECK_THAT(seen[bin], within_abs(expected, 5 * std::sqrt(expected)));
  }
}

double uniform_of(std::uint64_t bits) { return (static_cast<double>(bits >> 12) + 0.5) * 0x1p-52; }

std::vector<double> batch_of(const model::Law& law) {
  Variates variates(law);
  variates.start({{1, 0}, 0});
  std::vector<double> values(5000);
  for (double& value : values) value = variates.next();
  return values;
}

}  // namespace

TEST_CASE("single and batched variates follow their laws") {
  const Case& given = cases[GENERATE(range(0, 6))];
  CAPTURE(given.law.index());
  Generator generator({1, 0}, 0);
  const Sampler sampler(given.law);
  check_distribution(given, [&] { return sampler(generator); });
  Variates variates(given.law);
  variates.start({{1, 0}, 1});
  check_distribution(given, [&] { return variates.next(); });
}

TEST_CASE("vector variates are right to the very ends of their tails") {
  std::vector<std::uint64_t> words{0, ~0ULL};
  Generator generator({1, 0}, 0);
  for (int shift = 0; shift < 64; ++shift) words.insert(words.end(), {generator() >> shift, ~(generator() >> shift)});
  on_each_instruction_set([&] {
    for (std::size_t i = 0; i < words.size(); ++i) {
      const std::uint64_t first = words[i];
      const std::uint64_t second = words[i * 7 % words.size()];
      const double wait = -std::log(uniform_of(first));
      const double normal = std::sqrt(2 * wait) * std::sin(std::numbers::pi * (uniform_of(second) - 0.5));
      const auto made = [&](int index) { return variate_from_bits(Sampler(cases[index].law), first, second); };
      CHECK_THAT(made(0), within_rel(2 * wait, 1e-13));
      CHECK_THAT(made(1), within_rel(9 * std::cbrt(wait), 1e-12));
      CHECK_THAT(made(2), within_rel(2 * wait * wait, 1e-12));
      CHECK_THAT(made(3), within_rel(std::exp(mu + sigma * normal), 1e-12));
    }
  });
}

TEST_CASE("vector variates have the same bits on every instruction set") {
  for (const Case& given : cases) {
    const std::vector<double> best = batch_of(given.law);
    on_each_instruction_set([&] { CHECK((batch_of(given.law) == best)); });
  }
}

TEST_CASE("no two seeds, replications or names share a stream") {
  std::set<std::uint64_t> draws;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    for (int replication = 0; replication < 20; ++replication) {
      for (const std::uint64_t name :
           {stream_name("a", "bc", "d"), stream_name("ab", "c", "d"), stream_name("a", "bc", "e")}) {
        Generator generator({seed, replication}, name);
        for (int i = 0; i < 10; ++i) draws.insert(generator());
      }
    }
  }
  CHECK(draws.size() == 20 * 20 * 3 * 10);
}
