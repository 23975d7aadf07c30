// Files that appear whole or not at all.
#pragma once

#include <filesystem>
#include <optional>
#include <stdexcept>
#include <string>

namespace evram::output {

/// A file is not what it should be: not evram's, damaged, or from another scenario. The user can put that right.
class BadFile : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  BadFile(const std::filesystem::path& path, const std::string& why) : std::runtime_error(path.string() + ": " + why) {}
};

/// Says why nothing could be saved at `path`, if that can be told beforehand.
std::optional<std::string> obstacle_to_writing(const std::filesystem::path& path);

/// A temporary file that takes the target's place on `commit`, and is otherwise removed.
class PendingFile {
 public:
  explicit PendingFile(const std::filesystem::path& target);
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;
  ~PendingFile();

  const std::filesystem::path& path() const { return temporary_; }
  void commit();

 private:
  std::filesystem::path target_;
  std::filesystem::path temporary_;
};

void save_text(const std::filesystem::path& path, const std::string& text);

/// Waits until what was written to the file is on the disk.
void sync(const std::filesystem::path& path);

/// Throws an error that names the file, and the reason that errno gives.
[[noreturn]] void fail_to_write(const std::filesystem::path& path);

}  // namespace evram::output
