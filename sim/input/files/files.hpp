// The files that a scenario names.
#pragma once

#include <algorithm>

#include "sim/input/files/feed_cache.hpp"
#include "sim/input/text/node.hpp"
#include "sim/input/text/text_file.hpp"

namespace evram::input {

/// Opens a scenario's files, and keeps their names and warnings.
struct Files {
  std::filesystem::path folder;  // of the scenario
  std::vector<std::filesystem::path> opened;
  std::vector<std::string> warnings;
  std::shared_ptr<FeedCache> feeds = std::make_shared<FeedCache>();  // shared with every copy
  bool depend_on_parameters = false;  // whether a parameter changes what was read from them

  /// The path for a name in the scenario, which may have the backslashes of Windows. It is added to `opened`.
  const std::filesystem::path& find(std::string name) {
    std::ranges::replace(name, '\\', '/');
    return opened.emplace_back(folder / name);
  }

  /// The text of the file that `name` names, and its place.
  std::pair<std::string, Place> read(const Node& name) {
    const std::filesystem::path path = find(name.text);
    const Place place = Place::in(path.string());
    return {decode(read_bytes(path, name.place), place, warnings), place};
  }
};

}  // namespace evram::input
