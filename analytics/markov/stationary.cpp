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

Stationary stationary(const Inflows& chain, double floor, Work& work, const ParallelFor& parallel,
                      const MultilevelSettings& settings) {
  const auto result = [&](std::vector<double> probability, double accurate_from, const char* method) {
    const double residual = residual_of(chain, probability);
    return Stationary{std::move(probability), accurate_from, {method, residual}};
  };
  const double cost = elimination_cost(chain);
  const double usual_iteration = 1000 * chain.pass_cost();
  if (chain.size() > 1 && (cost > usual_iteration || !work.affords(cost))) {
    try {
      return result(stationary_by_multilevel(chain, floor, settings, work, parallel), floor, "multilevel aggregation");
    } catch (const Unsolved&) {
      if (!work.affords(cost)) {
        const MultilevelSettings cautious{
            .group_size = 2, .sweeps = 3, .memory = 0, .inertia = 0.3, .max_cycles = 1000};
        return result(stationary_by_multilevel(chain, floor, cautious, work, parallel), floor,
                      "multilevel aggregation without acceleration");
      }
    }
  }
  work.spend(cost, "the steady state");
  return result(stationary_by_elimination(chain), 0, "GTH elimination");
}

}  // namespace evram::analytics
