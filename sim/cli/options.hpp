// What the command line asked for, as typed.
#pragma once

#include <string>
#include <vector>

namespace evram::cli {

enum ExitStatus { done = 0, unfinished = 1, bad_input = 2, disagreement = 3 };

struct Options {
  std::string file;
  std::vector<std::string> shards;  // to merge
  std::vector<std::string> settings, variations, measures;
  std::string replications, seed, output, shard;
  std::string checkpoint_every = "30 s";
  int threads = 0;
  int cut_set_order = 2;
  bool json = false, all = false, no_exact = false, strict = false, solve = false, resume = false;
};

}  // namespace evram::cli
