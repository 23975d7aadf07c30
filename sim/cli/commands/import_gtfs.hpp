// `import gtfs`.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace evram::cli {

struct ImportOptions {
  std::string feed, output;
  std::map<std::string, std::vector<std::string>> values;  // of the feed's options, by their keys in a scenario
  bool json = false;
};

/// "--split-gap" for "split_gap".
std::string flag_for(std::string key);

int import_gtfs(const ImportOptions& options);

}  // namespace evram::cli
