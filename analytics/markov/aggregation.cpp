// Each state's parent is the one that sends it the most flow, and the graph that this makes is cut into small trees.
// Groups then follow the fast transitions, and leave the slow ones for a coarser level to balance.
#include "analytics/markov/aggregation.hpp"

#include <algorithm>
#include <numeric>

namespace evram::analytics {
namespace {

constexpr int none = -1;

std::vector<int> main_sources(const Inflows& chain, const std::vector<double>& probability,
                              const ParallelFor& parallel) {
  std::vector<int> parent(chain.size());
  for_ranges(chain.size(), chain.pass_cost(), parallel, [&](int begin, int end) {
    for (int state = begin; state < end; ++state) {
      double strongest = -1;
      for (int k = chain.starts[state]; k < chain.starts[state + 1]; ++k) {
        const double flow = chain.rates[k] * probability[chain.sources[k]];
        if (flow > strongest) parent[state] = chain.sources[k];
        strongest = std::max(strongest, flow);
      }
    }
  });
  return parent;
}

/// Cuts from the leaves inwards, and then round each cycle. Returns the state at the head of each state's group.
std::vector<int> cut_forest(const std::vector<int>& parent, int group_size) {
  const int size = static_cast<int>(parent.size());
  std::vector<int> waiting(size);  // children yet to be visited
  for (const int state : parent) ++waiting[state];
  std::vector<int> weight(size, 1);
  std::vector<int> head(size, none);
  std::vector<int> visits;
  visits.reserve(size);
  const auto climb = [&](int state) {
    do {
      const int above = parent[state];
      const bool heads_group = weight[state] >= group_size || head[above] != none;
      head[state] = heads_group ? state : above;
      if (head[state] == above) weight[above] += weight[state];
      visits.push_back(state);
      state = above;
      --waiting[state];
    } while (waiting[state] == 0 && head[state] == none);
  };
  for (int state = 0; state < size; ++state) {
    if (head[state] == none && waiting[state] == 0) climb(state);
  }
  for (int state = 0; state < size; ++state) {
    if (head[state] == none) climb(state);
  }

  std::ranges::reverse(visits);
  for (const int state : visits) head[state] = head[head[state]];
  for (int state = 0; state < size; ++state) {
    if (head[state] == state && weight[state] == 1) head[state] = head[parent[state]];  // the end of a cycle
  }
  return head;
}

/// The states in order of their groups, by a counting sort.
std::vector<int> sorted_by_group(const std::vector<int>& group_of, std::size_t groups) {
  std::vector<int> next(groups);
  for (const int group : group_of) ++next[group];
  std::exclusive_scan(next.begin(), next.end(), next.begin(), 0);
  std::vector<int> states(group_of.size());
  for (int state = 0; state < std::ssize(group_of); ++state) {
    int& position = next[group_of[state]];
    states[position] = state;
    ++position;
  }
  return states;
}

}  // namespace

Aggregation::Aggregation(const Inflows& chain, const std::vector<double>& probability, int group_size,
                         const ParallelFor& parallel)
    : group_(cut_forest(main_sources(chain, probability, parallel), group_size)) {
  // Numbering groups by their first states keeps the band narrow.
  std::vector<int> number(group_.size(), none);
  int groups = 0;
  for (int& group : group_) {
    if (number[group] == none) {
      number[group] = groups;
      ++groups;
    }
    group = number[group];
  }
  masses_.resize(groups);
  link_groups(chain);
}

void Aggregation::link_groups(const Inflows& chain) {
  slots_.resize(chain.sources.size());
  coarse_.starts.resize(masses_.size() + 1);
  std::vector<int> latest(masses_.size(), none);  // slot of the last transition from each group
  for (const int state : sorted_by_group(group_, masses_.size())) {
    const int group = group_[state];
    for (int k = chain.starts[state]; k < chain.starts[state + 1]; ++k) {
      const int source = group_[chain.sources[k]];
      if (source != group && latest[source] < coarse_.starts[group]) {
        latest[source] = static_cast<int>(coarse_.sources.size());
        coarse_.sources.push_back(source);
      }
      slots_[k] = source == group ? none : latest[source];
    }
    coarse_.starts[group + 1] = static_cast<int>(coarse_.sources.size());
  }
  coarse_.rates.resize(coarse_.sources.size());
  coarse_.exit_rates.resize(masses_.size());
}

const std::vector<double>& Aggregation::merge(const Inflows& chain, const std::vector<double>& probability,
                                              const ParallelFor& parallel) {
  // Each task scans all states for those of its groups, since reading them in order is much the faster.
  const auto sum_groups = [&](int begin, int end) {
    double* flows = coarse_.rates.data();
    std::fill(flows + coarse_.starts[begin], flows + coarse_.starts[end], 0);
    std::fill(masses_.begin() + begin, masses_.begin() + end, 0);
    for (int state = 0; state < chain.size(); ++state) {
      if (group_[state] < begin || group_[state] >= end) continue;
      masses_[group_[state]] += probability[state];
      for (int k = chain.starts[state]; k < chain.starts[state + 1]; ++k) {
        if (slots_[k] != none) flows[slots_[k]] += chain.rates[k] * probability[chain.sources[k]];
      }
    }
  };
  for_ranges(coarse_.size(), chain.pass_cost(), parallel, sum_groups, 4);
  std::ranges::fill(coarse_.exit_rates, 0);
  for (std::size_t k = 0; k < coarse_.sources.size(); ++k) {
    coarse_.rates[k] /= masses_[coarse_.sources[k]];
    coarse_.exit_rates[coarse_.sources[k]] += coarse_.rates[k];
  }
  return masses_;
}

void Aggregation::rescale(std::vector<double>& probability, std::vector<double> new_masses) const {
  for (std::size_t group = 0; group < masses_.size(); ++group) new_masses[group] /= masses_[group];
  for (std::size_t state = 0; state < group_.size(); ++state) {
    probability[state] = std::max(probability[state] * new_masses[group_[state]], least_probability);
  }
}

}  // namespace evram::analytics
