// The tables of a feed, in a zip or a folder.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <string>

#include "sim/input/gtfs/rows.hpp"

struct zip;

namespace evram::input::gtfs {

/// Lists the zip, or the folder and the files in it, so that no output overwrites them.
std::vector<std::filesystem::path> files_of(const std::filesystem::path& feed);

class Archive {
 public:
  /// Refuses a feed whose tables pass the limit on size, before any is unpacked.
  Archive(const std::filesystem::path& feed, const Place& asked_at);

  bool has(const std::string& table) const { return members_.contains(table); }

  /// Fails if the feed lacks the table. The rows must not outlive the archive.
  Rows open(const std::string& table) const;

  Place place() const { return Place::in(feed_.string()); }
  Place place(const std::string& table) const;

 private:
  struct Member {
    std::string path;  // within the feed
    std::uint64_t bytes;
    std::uint64_t index;  // in a zip
  };

  std::vector<Member> list_folder(const Place& asked_at) const;
  std::vector<Member> list_zip(const Place& asked_at);
  void choose_tables(const std::vector<Member>& members);
  void check_size() const;
  Rows::Read read_file(const Member& member, const Place& place) const;
  Rows::Read read_zipped(const Member& member, const Place& place) const;

  std::filesystem::path feed_;
  std::shared_ptr<zip> zip_;               // null for a folder
  std::map<std::string, Member> members_;  // by the table's name, such as "trips.txt"
};

}  // namespace evram::input::gtfs
