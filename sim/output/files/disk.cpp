#include "sim/output/files/disk.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <fstream>
#include <system_error>

namespace evram::output {
namespace {

namespace fs = std::filesystem;

std::string last_error() { return errno == 0 ? "the write failed" : std::generic_category().message(errno); }

/// A link is followed, so that saving replaces the file and not the link.
fs::path follow_link(const fs::path& path) {
  std::error_code error;
  const fs::path resolved = fs::is_symlink(path, error) ? fs::weakly_canonical(path, error) : path;
  return resolved.empty() ? path : resolved;
}

}  // namespace

std::optional<std::string> obstacle_to_writing(const fs::path& path) {
  std::error_code ignored;
  const fs::file_status status = fs::status(path, ignored);
  if (fs::is_directory(status) || !path.has_filename()) return "it names a folder";
  if (fs::exists(status) && !fs::is_regular_file(status)) return "it is not an ordinary file";
  if (fs::exists(status) && access(path.c_str(), W_OK) != 0) return last_error();
  const PendingFile trial(path);
  if (!std::ofstream(trial.path())) return errno == ENOENT ? "its folder does not exist" : last_error();
  return std::nullopt;
}

PendingFile::PendingFile(const fs::path& target)
    : target_(follow_link(target)), temporary_(fmt::format("{}.{}.partial", target_.string(), getpid())) {}

PendingFile::~PendingFile() {
  std::error_code ignored;
  fs::remove(temporary_, ignored);
}

void PendingFile::commit() {
  sync(temporary_);
  if (std::rename(temporary_.c_str(), target_.c_str()) != 0) fail_to_write(target_);
}

void save_text(const fs::path& path, const std::string& text) {
  PendingFile file(path);
  std::ofstream stream(file.path(), std::ios::binary);
  stream << text;
  stream.close();
  if (!stream) fail_to_write(path);
  file.commit();
}

void sync(const fs::path& path) {
  const int file = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  if (file < 0) fail_to_write(path);
  const bool synced = fsync(file) == 0 || errno == EINVAL;  // some file systems have no such call
  close(file);
  if (!synced) fail_to_write(path);
}

void fail_to_write(const fs::path& path) {
  throw std::runtime_error(fmt::format("cannot write {}: {}", path.string(), last_error()));
}

}  // namespace evram::output
