// What the command line asked for, as typed.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "sim/api/evram.hpp"

namespace evram::cli {

enum ExitStatus { done = 0, unfinished = 1, bad_input = 2, disagreement = 3 };

/// The arguments of every command that works on a scenario or a result. Each command uses some of them.
struct Arguments {
  std::string command;  // the whole line, quoted for a shell

  // What to work on.
  std::string file;
  std::string other_file;           // to compare with
  std::vector<std::string> shards;  // to merge
  std::vector<std::string> settings;
  std::vector<std::string> variations;
  std::vector<std::string> measures;

  // How to work. The parser writes straight into the API's structures wherever their types allow.
  Options options;
  std::string replications;
  std::string seed;
  bool no_exact = false;
  bool solve = false;
  std::string shard;
  bool resume = false;
  std::string checkpoint_every = "30 s";

  // What to decide.
  SizeRequest size;
  RankRequest rank;
  UncertaintyRequest uncertainty;

  // What to trace.
  std::int64_t replication = 0;
  std::vector<std::string> subjects;
  std::string from;
  std::string to;

  // What to print and write.
  std::string output;
  std::string report;
  bool json = false;
  bool csv = false;
  bool scenario = false;
  bool all = false;
  bool strict = false;
};

}  // namespace evram::cli
