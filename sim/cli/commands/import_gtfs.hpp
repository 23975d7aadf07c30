// `import gtfs`.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace evram::cli {

struct ImportArguments {
  std::string feed;
  std::string output;
  std::map<std::string, std::vector<std::string>> values;  // of the feed's options, by their keys in a scenario
  bool json = false;
};

/// "--split-gap" for "split_gap".
std::string flag_for(std::string key);

int import_gtfs(const ImportArguments& arguments);

}  // namespace evram::cli
