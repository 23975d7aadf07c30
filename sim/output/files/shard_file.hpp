// The HDF5 file of one shard: its experiment, and its part of the ledger.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "sim/study/ledger.hpp"
#include "sim/study/schedule.hpp"

namespace evram::output {

struct ShardHeader {
  study::Share share;
  model::ExperimentText text;
  int revision = 0;  // of the engine
};

void save_shard(const std::filesystem::path& path, const study::Ledger& ledger, study::Share share);

// A file that is no shard, or is damaged, is a BadFile.
ShardHeader read_shard_header(const std::filesystem::path& path);
void read_shard(const std::filesystem::path& path, study::Ledger& ledger);

}  // namespace evram::output
