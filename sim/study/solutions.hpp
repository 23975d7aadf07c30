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
  Solutions(const model::Experiment& experiment, exact::Options options);

  /// One for each point that falls to this share. They may run at the same time.
  std::vector<std::function<void()>> tasks(Share share = {});

  /// Does those tasks.
  void solve(const Threads& threads, Share share = {});

  /// Brings the other ranks' values to the leader, without their analyses.
  void gather(const Ranks& ranks);

  /// Nothing if the point was not solved.
  std::optional<exact::Solution> take(int point) { return std::move(solutions_[point]); }

 private:
  const model::Experiment& experiment_;
  exact::Options options_;
  std::vector<std::optional<exact::Solution>> solutions_;
};

}  // namespace evram::study
