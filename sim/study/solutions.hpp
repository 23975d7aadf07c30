// The exact side at each point of an experiment, shared between ranks.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "sim/exact/solve.hpp"
#include "sim/model/experiment.hpp"
#include "sim/study/ranks.hpp"
#include "sim/study/threads.hpp"

namespace evram::study {

class Solutions {
 public:
  /// The experiment must outlive this.
  Solutions(const model::Experiment& experiment, exact::Options options);

  /// A task for each point that falls to this share. They may run at the same time.
  std::vector<std::function<void()>> tasks(Share share = {});

  /// Solves the points that fall to this share.
  void solve(const Threads& threads, Share share = {});

  /// Brings the other ranks' values to the leader, without their analyses.
  void gather(const Ranks& ranks);

  /// Moves a point's solution out. It gives nothing if the point was not solved.
  std::optional<exact::Solution> take(int point) { return std::move(solutions_[point]); }

 private:
  const model::Experiment& experiment_;
  exact::Options options_;
  std::vector<std::optional<exact::Solution>> solutions_;
};

}  // namespace evram::study
