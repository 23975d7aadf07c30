// A journal of finished work. It only ever grows, so a kill or a full disk can spoil no more than its last record.
//
// The file starts with a header of text, which ends in a zero byte: a signature, the engine's revision, the part of
// the work, and the scenarios. Each record after that is a range of batches, its rows of sums, and a CRC-32 of both.
#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "sim/engine/simulate.hpp"
#include "sim/study/tally_store.hpp"

namespace evram::output {

class Checkpoint {
 public:
  /// `part` says which part of the experiment this process does; it must be the same on resuming.
  Checkpoint(std::filesystem::path path, study::TallyStore& tallies, const std::string& part);

  /// Returns the first line of the `part` that a file was made with.
  static std::string part_in(const std::filesystem::path& path);

  const std::filesystem::path& path() const { return path_; }
  bool exists() const;

  /// Whether the file is from this very work, by this revision of the engine or an earlier one.
  bool matches() const;

  /// Whether work was loaded from an earlier revision. What is saved after it keeps that revision's layout.
  bool is_from_earlier_engine() const { return revision_ < engine::revision; }

  /// Loads the records into the tallies, up to the first that is torn or damaged.
  /// Throws BadFile if the file is from other work.
  void load();

  /// Notes ranges of batches that are done, for the next `save`.
  void add(std::span<const study::BatchRange> ranges);

  /// Appends what was added. If nothing was loaded, the first save replaces the file. If a save fails, the next one
  /// writes the same records again.
  void save();

  /// Removes the file, unless it is from other work.
  void remove();

 private:
  void drop_torn_record();

  std::filesystem::path path_;
  study::TallyStore& tallies_;
  std::string work_;  // the part and the scenarios, as the header gives them
  int revision_ = engine::revision;
  std::uintmax_t whole_bytes_ = 0;  // of the file, up to the end of its last whole record
  std::vector<study::BatchRange> unsaved_;
};

}  // namespace evram::output
