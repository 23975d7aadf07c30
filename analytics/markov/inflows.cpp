#include "analytics/markov/inflows.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

namespace evram::analytics {

// A counting sort of the transitions by target.
Inflows inflows_among(const Chain& chain, std::span<const int> states, std::span<const int> place, int leak_place) {
  assert(std::ssize(place) == chain.size());
  const int count = static_cast<int>(states.size());
  const auto for_each_transition = [&](const auto& use) {
    for (int from = 0; from < count; ++from) {
      const auto targets = chain.targets(states[from]);
      const auto rates = chain.rates(states[from]);
      for (std::size_t k = 0; k < targets.size(); ++k) {
        if (place[targets[k]] != from) use(from, place[targets[k]], rates[k]);
      }
      if (const double leak = chain.leak(states[from]); leak > 0 && leak_place != from) use(from, leak_place, leak);
    }
  };

  Inflows result;
  result.exit_rates.resize(std::max(count, leak_place + 1));
  result.starts.resize(result.size() + 1);
  for_each_transition([&](int, int to, double) { ++result.starts[to + 1]; });
  std::partial_sum(result.starts.begin(), result.starts.end(), result.starts.begin());

  result.sources.resize(result.starts.back());
  result.rates.resize(result.starts.back());
  std::vector<int> next = result.starts;
  for_each_transition([&](int from, int to, double rate) {
    result.sources[next[to]] = from;
    result.rates[next[to]] = rate;
    ++next[to];
    result.exit_rates[from] += rate;
  });
  return result;
}

Inflows inflows_with_sink(const Chain& chain) {
  std::vector<int> all(chain.size());
  std::iota(all.begin(), all.end(), 0);
  return inflows_among(chain, all, all, chain.size());
}

Inflows confined_to(const Inflows& chain, std::span<const int> states) {
  std::vector<int> place(chain.size(), -1);
  for (int i = 0; i < std::ssize(states); ++i) place[states[i]] = i;
  Inflows result;
  result.exit_rates.resize(states.size());
  for (const int state : states) {
    for (int k = chain.starts[state]; k < chain.starts[state + 1]; ++k) {
      const int source = place[chain.sources[k]];
      if (source < 0) continue;
      result.sources.push_back(source);
      result.rates.push_back(chain.rates[k]);
      result.exit_rates[source] += chain.rates[k];
    }
    result.starts.push_back(static_cast<int>(result.sources.size()));
  }
  return result;
}

void normalise(std::span<double> values, double total) {
  const double sum = std::accumulate(values.begin(), values.end(), 0.0);
  if (sum == 0) return;
  for (double& value : values) value = value / sum * total;
}

}  // namespace evram::analytics
