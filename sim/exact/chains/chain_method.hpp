// Solves a submodel by its Markov chain.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "analytics/transient.hpp"
#include "sim/exact/chains/state_rewards.hpp"
#include "sim/exact/common/attempt.hpp"
#include "sim/exact/common/context.hpp"

namespace evram::exact {

/// What a chain gives over the window, or in the long run.
struct Averages {
  std::vector<Expectations> groups;
  Attempt<std::vector<double>> maintainability;    // of the vehicle with Tag::breakdowns
  std::vector<std::vector<double>> in_service_at;  // by group and time; for fleets, with the window only
};

/// All that is wanted of one chain, so that the chain itself need not be kept.
struct ChainSolution {
  std::string method;
  std::optional<ChainReport> report;  // with its subject left empty

  // Of a submodel without Tag::first_life.
  Attempt<Averages> window;
  Attempt<Averages> long_run;

  // Of a submodel with it.
  Attempt<std::vector<double>> reliability;
  Attempt<double> mean_life;

  const Averages& over(TimeFrame frame) const { return (frame == TimeFrame::window ? window : long_run).get(); }
};

using OnSnapshot = std::function<void(const analytics::Snapshot&)>;

/// Runs analytics::transient on half of the work that is left. It may run out midway, and must not starve the rest.
void evolve(const analytics::Chain& chain, std::span<const double> initial, std::span<const double> times,
            const OnSnapshot& visit, Context& context, double settling = 0);

/// Solves the long run first, if the options ask for it, since a transient may cost far more.
/// Throws Unsolved only if the chain cannot be built.
ChainSolution solve_chain(const Submodel& submodel, Context& context);

/// A chain small enough to be evaluated at any time, as quadrature needs. It reports on the submodel's first group.
/// Every member can throw Unsolved.
class SmallChain {
 public:
  /// Whether the submodel has a chain, and that is small enough.
  static bool fits(const Submodel& submodel, Context& context);

  SmallChain(const Submodel& submodel, Context& context);

  Expectations at(double time);
  Expectations long_run();
  TimeScales time_scales() const;

 private:
  static constexpr int max_states = 400;

  analytics::Work& work_;
  StateSpace space_;
  std::optional<analytics::DenseTransient> transient_;
};

}  // namespace evram::exact
