// Solves a slice by its Markov chain.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analytics/transient.hpp"
#include "sim/exact/attempt.hpp"
#include "sim/exact/census.hpp"
#include "sim/exact/context.hpp"

namespace evram::exact {

/// Over the window, or in the long run.
struct Averages {
  std::vector<Tally> groups;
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

  const Averages& over(TimeFrame span) const { return (span == TimeFrame::window ? window : long_run).get(); }
};

using Visit = std::function<void(const analytics::Snapshot&)>;

/// A transient may run out of work midway, so it gets only half of what is left, and cannot starve the rest.
void evolve(const analytics::Chain& chain, std::span<const double> initial, std::span<const double> times,
            const Visit& visit, Context& context, double settling = 0);

/// The long run comes first, if the options ask for it, since a transient may cost far more.
/// Throws Unsolved only if the chain cannot be built.
ChainSolution solve_chain(const Slice& slice, Context& context);

/// The first group of a small slice at any time, as quadrature needs it. Every member can throw Unsolved.
class SmallChain {
 public:
  /// False also if the slice has no chain at all.
  static bool fits(const Slice& slice, Context& context);

  SmallChain(const Slice& slice, Context& context);

  Tally at(double time);
  Tally long_run();
  Features features() const;

 private:
  static constexpr int most_states = 400;

  analytics::Work& work_;
  StateSpace space_;
  std::optional<analytics::DenseTransient> transient_;
};

}  // namespace evram::exact
