#include "sim/cli/stages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "sim/input/error.hpp"
#include "sim/input/question_reader.hpp"
#include "sim/study/observation.hpp"

namespace evram::cli {

Stages::Stages(const Options& options, const model::Experiment& experiment)
    : least_(experiment.points.front().scenario.run.replications), most_(least_) {
  if (options.precisions.empty()) return;
  const input::Place place = input::Place::in("--until");
  if (!options.shard.empty())
    place.fail("one shard cannot tell when all together are precise enough; use mpirun, or give the shards -n");
  if (std::ranges::count(experiment.variations, "run.replications", &model::Variation::key) > 0)
    place.fail("this chooses the replications, so do not vary them");
  const std::vector<model::Metric> known = study::metrics_of(experiment.points.back().scenario);
  for (const std::string& text : options.precisions) targets_.push_back(input::parse_precision(text, known));
  if (options.replications.empty())
    most_ = std::max<std::int64_t>({most_, options.least_replications, study::batch_limit});
  least_ = std::min(options.least_replications, most_);
  prefix_ =
      fmt::format("until {}, with {} to {} replications; at ", fmt::join(options.precisions, " and "), least_, most_);
}

std::string Stages::name(const Stage& stage) const {
  return targets_.empty() ? "whole" : fmt::format("{}{} after {}", prefix_, stage.replications, stage.carried);
}

Stage Stages::find(const std::string& stage_name) const {
  if (targets_.empty() || !stage_name.starts_with(prefix_)) return {least_};
  std::istringstream words(stage_name.substr(prefix_.size()));
  Stage stage{};
  std::string after;
  words >> stage.replications >> after >> stage.carried;
  const bool sound = stage.replications >= least_ && stage.replications <= most_ && stage.carried >= 0 &&
                     stage.carried < std::min<std::int64_t>(stage.replications, study::batch_limit);
  return sound ? stage : Stage{least_};
}

}  // namespace evram::cli
