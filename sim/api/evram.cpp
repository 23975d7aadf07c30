// The operations as the library offers them: in one process, and with no checkpoints.
#include "sim/api/evram.hpp"

#include "sim/api/decisions/decisions.hpp"
#include "sim/api/reading.hpp"
#include "sim/api/simulation.hpp"
#include "sim/api/solve.hpp"

namespace evram {
namespace {

Result simulate_alone(const Scenario& scenario, const std::vector<std::string>& vary, const Options& options) {
  api::Context context(options);
  api::Simulation simulation(api::prepare_simulation(scenario, vary, std::nullopt, context), context, {});
  simulation.run();
  return simulation.take_result();
}

Result solve_alone(const Scenario& scenario, const std::vector<std::string>& vary, const Options& options) {
  api::Context context(options);
  return api::solve(api::read_experiment(scenario, vary, context), context, study::Ranks::single()).value();
}

api::Execution start_alone(const api::InputFiles&) { return {}; }

}  // namespace

std::string version() { return EVRAM_VERSION; }

Result run(const Scenario& scenario, const Options& options) { return simulate_alone(scenario, {}, options); }

Result solve(const Scenario& scenario, const Options& options) { return solve_alone(scenario, {}, options); }

Result sweep(const Scenario& scenario, const std::vector<std::string>& vary, const Options& options) {
  api::check_given("--vary", vary);
  return simulate_alone(scenario, vary, options);
}

Result solve_sweep(const Scenario& scenario, const std::vector<std::string>& vary, const Options& options) {
  api::check_given("--vary", vary);
  return solve_alone(scenario, vary, options);
}

Comparison compare(const Scenario& a, const Scenario& b, const CompareRequest& request, const Options& options) {
  api::Context context(options);
  return api::compare(a, b, request, context, start_alone);
}

Sizing size(const Scenario& scenario, const SizeRequest& request, const Options& options) {
  api::Context context(options);
  return api::size(scenario, request, context, start_alone);
}

Ranking rank(const Scenario& scenario, const RankRequest& request, const Options& options) {
  api::Context context(options);
  return api::rank(scenario, request, context, start_alone);
}

Uncertainty uncertainty(const Scenario& scenario, const UncertaintyRequest& request, const Options& options) {
  api::Context context(options);
  return api::uncertainty(scenario, request, context, start_alone);
}

}  // namespace evram
