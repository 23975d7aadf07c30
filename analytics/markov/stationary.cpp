#include "analytics/markov/stationary.hpp"

#include <cmath>

#include "analytics/markov/elimination.hpp"

namespace evram::analytics {
namespace {

double residual_of(const Inflows& chain, const std::vector<double>& probability) {
  double imbalance = 0;
  double flow = 0;
  for (int state = 0; state < chain.size(); ++state) {
    const double outflow = probability[state] * chain.exit_rates[state];
    imbalance += std::abs(chain.inflow(state, probability.data()) - outflow);
    flow += outflow;
  }
  return flow > 0 ? imbalance / flow : 0;
}

}  // namespace

Stationary stationary(const Inflows& chain, Work& work, const ParallelFor&) {
  work.spend(elimination_cost(chain), "the steady state");
  std::vector<double> probability = stationary_by_elimination(chain);
  const double residual = residual_of(chain, probability);
  return {std::move(probability), {"GTH elimination", residual}};
}

}  // namespace evram::analytics
