#include "sim/input/gtfs/archive.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <algorithm>
#include <fstream>
#include <set>

#include "sim/input/limits.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input::gtfs {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view tables_read =
    "agency.txt calendar.txt calendar_dates.txt frequencies.txt routes.txt shapes.txt stop_times.txt stops.txt "
    "trips.txt";

/// The folder of a path within the feed, with its last slash; empty for a file at the top.
std::string folder_of(const std::string& path) { return path.substr(0, path.find_last_of("/\\") + 1); }

std::string table_of(const std::string& path) { return lower_case(path.substr(folder_of(path).size())); }

std::string zip_message(int code) {
  zip_error_t error;
  zip_error_init_with_code(&error, code);
  std::string message = zip_error_strerror(&error);
  zip_error_fini(&error);
  return message;
}

[[noreturn]] void fail_to_unpack(const Place& place, std::string_view why) {
  place.fail(fmt::format("cannot be unpacked ({}); download the feed again, or unpack it and name the folder", why));
}

}  // namespace

std::vector<fs::path> files_of(const fs::path& feed) {
  std::vector<fs::path> files{feed};
  std::error_code no_folder;
  for (const auto& entry : fs::directory_iterator(feed, no_folder)) files.push_back(entry.path());
  return files;
}

Archive::Archive(const fs::path& feed, const Place& asked_at) : feed_(feed) {
  std::error_code ignored;
  choose_tables(fs::is_directory(feed, ignored) ? list_folder(asked_at) : list_zip(asked_at));
  check_size();
}

std::vector<Archive::Member> Archive::list_folder(const Place& asked_at) const {
  std::vector<Member> members;
  std::error_code error;
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(feed_, error))
    if (entry.is_regular_file(ignored)) members.push_back({entry.path().filename(), entry.file_size(ignored), 0});
  if (error) asked_at.fail(fmt::format("cannot read \"{}\": {}; check the path", feed_.string(), error.message()));
  return members;
}

std::vector<Archive::Member> Archive::list_zip(const Place& asked_at) {
  int code = 0;
  zip_t* opened = zip_open(feed_.c_str(), ZIP_RDONLY, &code);
  if (!opened)
    asked_at.fail(fmt::format("cannot read \"{}\": {}; name a whole GTFS zip, or the folder that holds its tables",
                              feed_.string(), zip_message(code)));
  zip_.reset(opened, zip_discard);
  std::vector<Member> members;
  for (zip_int64_t index = 0; index < zip_get_num_entries(opened, 0); ++index) {
    zip_stat_t stat;
    if (zip_stat_index(opened, index, 0, &stat) != 0) fail_to_unpack(place(), zip_strerror(opened));
    members.push_back({stat.name, stat.size, stat.index});
  }
  return members;
}

/// Keeps the tables that are read. They must be at the top of the feed, or else all in one folder.
void Archive::choose_tables(const std::vector<Member>& members) {
  std::set<std::string> folders;
  for (const Member& member : members)
    if (is_listed(table_of(member.path), tables_read)) folders.insert(folder_of(member.path));
  if (folders.empty())
    place().fail("there is no GTFS table here; name the zip or folder that holds trips.txt and stop_times.txt");
  const std::string& folder = *folders.begin();
  if (!folder.empty() && folders.size() > 1)
    place().fail(fmt::format("there are feeds in both {} and {}; unpack the zip, and name one folder",
                             quote(printable(folder)), quote(printable(*folders.rbegin()))));
  for (const Member& member : members) {
    const std::string table = table_of(member.path);
    if (folder_of(member.path) != folder || !is_listed(table, tables_read)) continue;
    if (!members_.emplace(table, member).second) place().fail(table + " is here twice; remove one");
  }
}

void Archive::check_size() const {
  std::uint64_t left = limits::feed_bytes;
  for (const auto& [table, member] : members_) {
    if (member.bytes > left)
      place(table).fail(
          fmt::format("with this table the feed passes the limit of {} GiB unpacked; use a feed of fewer agencies",
                      limits::feed_bytes >> 30));
    left -= member.bytes;
  }
}

Place Archive::place(const std::string& table) const {
  return Place::in(feed_.string() + (feed_.has_filename() ? "/" : "") + printable(members_.at(table).path));
}

Rows Archive::open(const std::string& table) const {
  if (!has(table)) place().fail(table + " is missing, and GTFS requires it; add it, or download the feed again");
  const Member& member = members_.at(table);
  const Place file = place(table);
  return {zip_ ? read_zipped(member, file) : read_file(member, file), file};
}

Rows::Read Archive::read_file(const Member& member, const Place& place) const {
  const auto file = std::make_shared<std::ifstream>(feed_ / member.path, std::ios::binary);
  if (!*file)
    place.fail(fmt::format("cannot read it: {}; check its permissions", std::generic_category().message(errno)));
  return [file, place](std::span<char> buffer) {
    if (file->read(buffer.data(), std::ssize(buffer)).bad()) place.fail("cannot read it to its end");
    return static_cast<std::size_t>(file->gcount());
  };
}

/// A zip can understate a size, so the limit holds only because reading stops at the size that was stated.
Rows::Read Archive::read_zipped(const Member& member, const Place& place) const {
  zip_file_t* opened = zip_fopen_index(zip_.get(), member.index, 0);
  if (!opened) fail_to_unpack(place, zip_strerror(zip_.get()));
  const std::shared_ptr<zip_file_t> file(opened, zip_fclose);
  return [file, place, left = member.bytes](std::span<char> buffer) mutable {
    const zip_int64_t count = zip_fread(file.get(), buffer.data(), buffer.size());
    if (count < 0) fail_to_unpack(place, zip_file_strerror(file.get()));
    if (count > left)
      place.fail(
          fmt::format("this is larger than its zip says, so it may pass the limit of {} GiB unpacked; download "
                      "the feed again",
                      limits::feed_bytes >> 30));
    left -= count;
    return static_cast<std::size_t>(count);
  };
}

}  // namespace evram::input::gtfs
