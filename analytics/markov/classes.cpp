#include "analytics/markov/classes.hpp"

#include <algorithm>

namespace evram::analytics {
namespace {

constexpr int unreached = -1;

/// Names the strongly connected component of each state that `start` reaches, by the first of its states to be met.
/// Tarjan's search, on a stack of its own since paths run to millions of states.
template <class Neighbours>
std::vector<int> components_of(int size, int start, const Neighbours& neighbours) {
  struct Visit {
    int state;
    int next;    // transition to follow
    int lowest;  // arrival number that the search from here leads back to
  };
  std::vector<int> component(size, unreached);
  std::vector<int> arrival(size, unreached);
  std::vector<int> open;
  std::vector<Visit> path;
  int arrivals = 0;
  const auto enter = [&](int state) {
    path.push_back({state, 0, arrivals});
    arrival[state] = arrivals;
    ++arrivals;
    open.push_back(state);
  };

  enter(start);
  while (!path.empty()) {
    Visit& visit = path.back();
    if (const auto targets = neighbours(visit.state); visit.next < std::ssize(targets)) {
      const int to = targets[visit.next];
      ++visit.next;
      if (arrival[to] == unreached) {
        enter(to);
      } else if (arrival[to] < visit.lowest && component[to] == unreached) {
        visit.lowest = arrival[to];
      }
      continue;
    }
    const Visit done = visit;
    path.pop_back();
    if (done.lowest < arrival[done.state]) {
      path.back().lowest = std::min(path.back().lowest, done.lowest);
      continue;
    }
    while (component[done.state] == unreached) {
      component[open.back()] = done.state;
      open.pop_back();
    }
  }
  return component;
}

}  // namespace

Classes classes_of(const Chain& chain) {
  const std::vector<int> component = components_of(chain.size(), 0, [&](int state) { return chain.targets(state); });
  std::vector<bool> has_exit(chain.size());
  for (int state = 0; state < chain.size(); ++state) {
    if (component[state] == unreached) continue;
    const auto leaves = [&](int to) { return component[to] != component[state]; };
    if (chain.leak(state) > 0 || std::ranges::any_of(chain.targets(state), leaves)) has_exit[component[state]] = true;
  }

  Classes classes;
  std::vector<int> number(chain.size(), unreached);
  for (int state = 0; state < chain.size(); ++state) {
    const int name = component[state];
    if (name == unreached) continue;
    if (has_exit[name]) {
      classes.passing.push_back(state);
      continue;
    }
    if (number[name] == unreached) {
      number[name] = static_cast<int>(classes.closed.size());
      classes.closed.emplace_back();
    }
    classes.closed[number[name]].push_back(state);
  }
  return classes;
}

std::vector<int> likely_class(const Inflows& chain, const std::vector<double>& probability, double floor) {
  const int likeliest = static_cast<int>(std::ranges::max_element(probability) - probability.begin());
  const std::vector<int> component = components_of(chain.size(), likeliest, [&](int state) {
    return probability[state] < floor ? std::span<const int>() : chain.sources_of(state);
  });
  std::vector<int> states;
  for (int state = 0; state < chain.size(); ++state) {
    if (component[state] == likeliest) states.push_back(state);
  }
  return states;
}

}  // namespace evram::analytics
