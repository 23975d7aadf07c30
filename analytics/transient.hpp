// A chain's distribution over time.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "analytics/chain.hpp"
#include "analytics/parallel.hpp"
#include "analytics/work.hpp"

namespace evram::analytics {

/// The chain at one of the times asked for. The spans last only for the visit.
struct Snapshot {
  int index;                            // into the times
  std::span<const double> probability;  // of each state
  std::span<const double> occupancy;    // mean time in each state since the time before, or since 0
  double leaked;                        // mass that has leaked since 0; it keeps its digits however small it is
  double leaked_occupancy;              // its integral since the time before
};

struct TransientOptions {
  /// The chain is known not to settle sooner. This only lets a hopeless task be refused before it starts.
  double settling_time = 0;
  ParallelFor parallel = in_sequence;
};

/// Visits the chain at each of `times`, which are finite, not negative, and never fall. `initial` is the
/// distribution at time 0; it may sum to less than 1, and states past its end have none.
/// Sums of probabilities are good to about 1e-9 of their own size, down to 1e-20.
/// Returns the name of the method. Throws Unsolved, perhaps after some visits.
std::string transient(const Chain& chain, std::span<const double> initial, std::span<const double> times,
                      const std::function<void(const Snapshot&)>& visit, Work& work,
                      const TransientOptions& options = {});

/// The distribution of a small chain at any time and in any order, as quadrature needs it.
/// For n states it costs n^3 for each doubling of the latest time asked for, and some 30 n^2 a call.
class DenseTransient {
 public:
  /// `initial` is as for `transient`. `work` must outlive this object. Throws Unsolved.
  DenseTransient(const Chain& chain, std::span<const double> initial, Work& work);
  DenseTransient(DenseTransient&&) noexcept;
  DenseTransient& operator=(DenseTransient&&) noexcept;
  ~DenseTransient();

  /// The probability of each state, and then one more entry: the mass that has leaked. Throws Unsolved.
  std::vector<double> at(double time);

 private:
  struct Powers;
  std::unique_ptr<Powers> powers_;
};

}  // namespace evram::analytics
