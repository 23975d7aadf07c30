// From shards to the result of a single run.
#pragma once

#include <string>
#include <vector>

#include "sim/api/evram.hpp"
#include "sim/model/experiment.hpp"

namespace evram::api {

/// Every shard of one run, each once.
struct Shards {
  std::vector<std::string> files;
  model::Experiment experiment;
  bool has_mixed_revisions;  // of the engine, so that the bits differ from a single run's
};

/// Reads the headers. A shard that is missing, repeated or from another run is an output::BadFile.
Shards check_shards(const std::vector<std::string>& files);

Result merge(Shards shards, const Options& options);

}  // namespace evram::api
