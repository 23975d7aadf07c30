// The HDF5 file of one shard: its experiment, and the sums of the batches that it simulated.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "sim/study/schedule.hpp"
#include "sim/study/tally_store.hpp"

namespace evram::output {

struct ShardHeader {
  study::Share share;
  model::ExperimentText text;
  int revision = 0;  // of the engine
};

void save_shard(const std::filesystem::path& path, const study::TallyStore& tallies, study::Share share);

// These two throw BadFile if the file is not a shard, or is damaged.
ShardHeader read_shard_header(const std::filesystem::path& path);
void read_shard(const std::filesystem::path& path, study::TallyStore& tallies);

}  // namespace evram::output
