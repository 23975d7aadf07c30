// The HDF5 file of one shard: its experiment, and its part of the ledger.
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

void save_shard(const std::filesystem::path& path, const study::TallyStore& ledger, study::Share share);

// A file that is no shard, or is damaged, is a BadFile.
ShardHeader read_shard_header(const std::filesystem::path& path);
void read_shard(const std::filesystem::path& path, study::TallyStore& ledger);

}  // namespace evram::output
