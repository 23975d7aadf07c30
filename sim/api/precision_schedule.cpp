#include "sim/api/precision_schedule.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "sim/input/error.hpp"
#include "sim/input/question_reader.hpp"
#include "sim/study/observation.hpp"

namespace evram::api {

PrecisionSchedule::PrecisionSchedule(const Options& options, const model::Experiment& experiment)
    : least_(experiment.points.front().scenario.run.replications), most_(least_) {
  if (options.until.empty()) return;
  if (std::ranges::count(experiment.variations, "run.replications", &model::Variation::key) > 0)
    input::Place::in("--until").fail("this chooses the replications, so do not vary them");
  const std::vector<model::Metric> known = study::metrics_of(experiment.points.back().scenario);
  for (const std::string& text : options.until) targets_.push_back(input::parse_precision(text, known));
  if (options.replications.empty())
    most_ = std::max<std::int64_t>({most_, options.min_replications, study::batch_limit});
  least_ = std::min(options.min_replications, most_);
  prefix_ = fmt::format("until {}, with {} to {} replications; at ", fmt::join(options.until, " and "), least_, most_);
}

std::string PrecisionSchedule::name(const PrecisionStep& step) const {
  return targets_.empty() ? "whole" : fmt::format("{}{} after {}", prefix_, step.replications, step.carried_batches);
}

PrecisionStep PrecisionSchedule::find(const std::string& step_name) const {
  const PrecisionStep first{least_};
  if (targets_.empty() || !step_name.starts_with(prefix_)) return first;
  std::istringstream words(step_name.substr(prefix_.size()));
  PrecisionStep step{};
  std::string after;
  words >> step.replications >> after >> step.carried_batches;
  const bool is_valid = step.replications >= least_ && step.replications <= most_ && step.carried_batches >= 0 &&
                        step.carried_batches < std::min<std::int64_t>(step.replications, study::batch_limit);
  return is_valid ? step : first;
}

}  // namespace evram::api
