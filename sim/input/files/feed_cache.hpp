// The GTFS feeds that have been read, so that the points of a sweep do not read one again.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "sim/input/error.hpp"

namespace evram::input {

namespace gtfs {
struct Feed;
struct Selection;
}  // namespace gtfs

/// Threads may share it.
class FeedCache {
 public:
  /// Reads the feed only the first time that it is asked for these trips.
  const gtfs::Feed& get(const std::filesystem::path& path, const Place& asked_at, const gtfs::Selection& selection);

 private:
  std::mutex mutex_;
  std::map<std::vector<std::string>, std::shared_ptr<const gtfs::Feed>> feeds_;
};

}  // namespace evram::input
