// A journal of finished work. It only ever grows, so a kill or a full disk can spoil no more than its last record.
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
  Checkpoint(std::filesystem::path path, study::TallyStore& ledger, const std::string& part);

  /// The `part` that a file was made with, if it is one line.
  static std::string part_in(const std::filesystem::path& path);

  const std::filesystem::path& path() const { return path_; }
  bool exists() const;

  /// Whether the file is from this very work, by this revision of the engine or an earlier one.
  bool matches() const;

  /// Whether work was loaded from an earlier revision. What is saved after it keeps that revision's layout.
  bool is_from_earlier_engine() const { return revision_ < engine::revision; }

  /// Brings its whole records into the ledger. A file from other work is a BadFile.
  void load();

  /// Spans that are done, for the next `save`.
  void add(std::span<const study::BatchRange> spans);

  /// The first save of work that was not loaded replaces the file. After a failure, the next save tries again.
  void save();

  /// Removes the file, unless it is from other work.
  void remove();

 private:
  std::filesystem::path path_;
  study::TallyStore& ledger_;
  std::string work_;  // the part and the scenarios, as the header gives them
  int revision_ = engine::revision;
  std::uintmax_t whole_bytes_ = 0;  // of the file, up to the end of its last whole record
  std::vector<study::BatchRange> unsaved_;
};

}  // namespace evram::output
