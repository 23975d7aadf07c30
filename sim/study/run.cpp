#include "sim/study/run.hpp"

#include "sim/study/runner.hpp"

namespace evram::study {

Outcome run(const model::Scenario& scenario, int threads) {
  const model::Experiment experiment{{}, {{scenario}}};
  const Threads workers(threads);
  TallyStore tallies(experiment);
  simulate(tallies, tallies.whole_spans(), workers);
  Outcome outcome = conclude(tallies, 0, exact::solve(scenario, {.parallel = workers.lend()}), workers);
  cross_check({&outcome, 1});
  outcome.scenario = &scenario;
  return outcome;
}

}  // namespace evram::study
