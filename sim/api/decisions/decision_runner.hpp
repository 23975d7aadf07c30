// What the decisions share: many short simulations of variants of a scenario, and an answer at the end.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "sim/api/decisions/answer.hpp"
#include "sim/api/decisions/decisions.hpp"
#include "sim/input/read.hpp"
#include "sim/study/decisions/design_evaluator.hpp"

namespace evram::api {

/// Reads the scenario with changes on top, and passes on its warnings.
input::Reading read_and_warn(const input::Source& source, const std::vector<input::Setting>& changes, Context& context);

/// Each of `paths`, or the scenario's main measures if there are none.
std::vector<model::Metric> chosen_metrics(const std::vector<std::string>& paths, const model::Scenario& scenario,
                                          const Options& options);

/// Refuses a long-run value if exact values are turned off.
void check_can_observe(const model::Metric& metric, const Options& options);

class DecisionRunner {
 public:
  /// A scenario that the decision is about.
  struct Subject {
    const Scenario& scenario;
    const input::Reading& reading;
  };

  /// It calls `start`, so make it once the input is known to be good.
  DecisionRunner(const std::vector<Subject>& subjects, Context& context, const Start& start);

  /// Reads one variant, on any thread. This is also where a decision that needs no simulation notices a stop.
  model::Experiment::Point variant(const input::Source& source, const std::vector<input::Setting>& changes) const;

  study::EvaluationOptions evaluation(study::ExactUse exact = study::ExactUse::instead);

  std::shared_ptr<const AnswerData> answer(std::function<output::Page(const View&)> page,
                                           std::function<std::string()> json) const;

 private:
  void simulate_step(study::TallyStore& tallies, const std::vector<study::BatchRange>& ranges);

  Context& context_;
  InputFiles inputs_;
  std::vector<std::string> scenario_texts_;
  Execution execution_;
  study::Threads threads_;
  int step_ = 0;
};

}  // namespace evram::api
