// What `size`, `compare`, `rank` and `uncertainty` share: many short simulations, and an answer at the end.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "sim/cli/options.hpp"
#include "sim/input/read.hpp"
#include "sim/output/page/page.hpp"
#include "sim/study/decisions/design_evaluator.hpp"
#include "sim/study/ranks.hpp"

namespace evram::cli {

/// Prints the warnings.
input::Reading read_and_warn(const input::Source& source, const std::vector<input::Setting>& changes = {});

model::Experiment::Point variant(const input::Source& source, const std::vector<input::Setting>& changes);

/// Each --measure, or else the scenario's main ones.
std::vector<model::Metric> chosen_metrics(const Options& options, const model::Scenario& scenario);

/// Refuses a long-run value under --no-exact.
void check_can_observe(const Options& options, const model::Metric& metric);

/// It starts MPI, so make it once the input is known to be good. Every rank takes every decision alike.
class Inquiry {
 public:
  Inquiry(const Options& options, const std::string& command, const std::vector<input::Reading>& readings);

  study::EvaluationOptions means(study::ExactUse exact = study::ExactUse::instead);

  /// Prints one of the two, and writes the page if --report asks for it.
  void deliver(output::Page page, const std::string& json) const;

 private:
  void fill(study::TallyStore& ledger, const std::vector<study::BatchRange>& spans);

  const Options& options_;
  std::vector<std::string> scenarios_;
  double interval_;               // between checkpoints, in seconds
  std::filesystem::path folder_;  // of checkpoints, one for each step and rank
  std::optional<study::Ranks> ranks_;
  std::optional<study::Threads> threads_;
  int step_ = 0;
};

}  // namespace evram::cli
