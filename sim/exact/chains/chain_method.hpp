// Solves a submodel by its Markov chain.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analytics/transient.hpp"
#include "sim/exact/common/attempt.hpp"
#include "sim/exact/chains/state_rewards.hpp"
#include "sim/exact/common/context.hpp"

namespace evram::exact {

/// Over the window, or in the long run.
struct Averages {
  std::vector<Expectations> groups;
  Attempt<std::vector<double>> maintainability;    // of the vehicle whose breakdowns are followed
  std::vector<std::vector<double>> in_service_at;  // by group and time; for fleets, with the window only
};

/// All that is wanted of one chain, which need not then be kept.
struct ChainSolution {
  std::string method;
  Attempt<Averages> window, long_run;        // unless a first life is followed
  Attempt<std::vector<double>> reliability;  // if one is
  Attempt<double> mean_life;                 // likewise
  std::optional<ChainReport> report;         // without its subject

  const Averages& over(TimeFrame frame) const { return (frame == TimeFrame::window ? window : long_run).get(); }
};

using OnSnapshot = std::function<void(const analytics::Snapshot&)>;

/// A transient may run out of work midway, so it gets only half of what is left, and cannot starve the rest.
void evolve(const analytics::Chain& chain, std::span<const double> initial, std::span<const double> times,
            const OnSnapshot& visit, Context& context, double settling = 0);

/// The long run comes first, if the options ask for it, since a transient may cost far more.
/// Throws Unsolved only if the chain cannot be built.
ChainSolution solve_chain(const Submodel& submodel, Context& context);

/// The first group of a small submodel at any time, as quadrature needs it. Every member can throw Unsolved.
class SmallChain {
 public:
  /// False also if the submodel has no chain at all.
  static bool fits(const Submodel& submodel, Context& context);

  SmallChain(const Submodel& submodel, Context& context);

  Expectations at(double time);
  Expectations long_run();
  TimeScales time_scales() const;

 private:
  static constexpr int most_states = 400;

  analytics::Work& work_;
  StateSpace space_;
  std::optional<analytics::DenseTransient> transient_;
};

}  // namespace evram::exact
