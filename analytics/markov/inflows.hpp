// A chain stored by target, so that each state can gather its inflow without waiting for another thread.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "analytics/chain.hpp"
#include "analytics/parallel.hpp"

namespace evram::analytics {

/// Transitions `starts[s]` up to `starts[s + 1]` lead into state s. A source may repeat, but is never s.
struct Inflows {
  std::vector<int> starts{0};
  std::vector<int> sources;
  std::vector<double> rates;
  std::vector<double> exit_rates;  // of each state

  int size() const { return static_cast<int>(exit_rates.size()); }

  /// The work of one pass over every state and transition.
  double pass_cost() const { return static_cast<double>(sources.size()) + 4.0 * size(); }

  std::span<const int> sources_of(int state) const {
    return {sources.data() + starts[state], sources.data() + starts[state + 1]};
  }

  double inflow(int state, const double* probability) const {
    double sum = 0;
    for (int k = starts[state]; k < starts[state + 1]; ++k) sum += rates[k] * probability[sources[k]];
    return sum;
  }
};

/// The chain on `states` alone, numbered as they are listed. A transition to state s leads to `place[s]`, and a
/// leak to `leak_place`, which may be one past the list.
Inflows inflows_among(const Chain& chain, std::span<const int> states, std::span<const int> place, int leak_place);

/// The whole chain, and then one more state that takes the leaks.
Inflows inflows_with_sink(const Chain& chain);

/// The chain on `states` alone, without the transitions that leave them.
Inflows confined_to(const Inflows& chain, std::span<const int> states);

/// Calls `task(begin, end)` for ranges that cover `size` items. The work is split only if `cost` repays a thread,
/// and into at most `most` ranges.
template <class Task>
void for_ranges(int size, double cost, const ParallelFor& parallel, const Task& task, int most = 8) {
  int count = cost < 1e6 ? 2 : most;
  if (cost < 1e5) count = 1;
  if (count == 1) {
    task(0, size);
    return;
  }
  const auto edge = [&](std::int64_t i) { return static_cast<int>(i * size / count); };
  parallel(count, [&](int i) { task(edge(i), edge(i + 1)); });
}

/// Scales `values` so that they sum to `total`, unless all are 0.
void normalise(std::span<double> values, double total = 1);

}  // namespace evram::analytics
