// What the command line asked for, as typed.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace evram::cli {

enum ExitStatus { done = 0, unfinished = 1, bad_input = 2, disagreement = 3 };

struct Options {
  std::string command;  // the whole line, quoted for a shell
  std::string file, other_file;
  std::vector<std::string> shards;  // to merge
  std::vector<std::string> settings, variations, measures;
  std::string replications, seed, output, shard, report;
  std::vector<std::string> goals, prices, trade_offs;
  std::string cost;
  std::vector<std::string> precisions, inputs;
  std::int64_t least_replications = 100;
  double step = 10;  // per cent
  int draws = 200;
  std::vector<std::string> subjects;  // to trace
  std::string from, to;
  std::int64_t replication = 0;
  std::string checkpoint_every = "30 s";
  int threads = 0;
  int cut_set_order = 2;
  bool json = false, all = false, no_exact = false, strict = false, solve = false, resume = false;
  bool every = false, largest = false, csv = false, scenario = false;
};

}  // namespace evram::cli
