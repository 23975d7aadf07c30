#include "sim/input/files/feed_cache.hpp"

#include "sim/input/gtfs/feed.hpp"

namespace evram::input {

const gtfs::Feed& FeedCache::get(const std::filesystem::path& path, const Place& asked_at,
                                 const gtfs::Selection& selection) {
  std::vector<std::string> key{path.string(), selection.date ? gtfs::to_text(*selection.date) : ""};
  for (const gtfs::Wanted& agency : selection.agencies) key.push_back("agency " + agency.text);
  for (const gtfs::Wanted& route : selection.routes) key.push_back("route " + route.text);
  const std::lock_guard lock(mutex_);
  std::shared_ptr<const gtfs::Feed>& feed = feeds_[key];
  if (!feed) feed = std::make_shared<const gtfs::Feed>(gtfs::read_feed(path, asked_at, selection));
  return *feed;
}

}  // namespace evram::input
