#include "sim/output/files/checkpoint.hpp"

#include <fmt/core.h>

#include <bit>
#include <boost/crc.hpp>
#include <cerrno>
#include <fstream>
#include <optional>
#include <utility>

#include "sim/output/files/disk.hpp"
#include "sim/output/files/revisions.hpp"

namespace evram::output {
namespace {

namespace fs = std::filesystem;

// Records are written as they lie in memory.
static_assert(std::endian::native == std::endian::little && sizeof(study::BatchRange) == 16);

constexpr std::string_view signature = "evram checkpoint 1\n";

std::string describe_work(const model::Experiment& experiment, const std::string& part) {
  std::string work = part + '\n';
  for (const auto& point : experiment.points) work += "---\n" + point.text;
  return work;
}

std::string first_lines(int revision) { return fmt::format("{}engine revision {}\n", signature, revision); }

std::uint32_t checksum(const study::BatchRange& range, std::span<const double> rows) {
  boost::crc_32_type crc;
  crc.process_bytes(&range, sizeof(range));
  crc.process_bytes(rows.data(), rows.size_bytes());
  return crc.checksum();
}

template <class T>
bool read_bytes(std::istream& stream, T* items, std::size_t count = 1) {
  stream.read(reinterpret_cast<char*>(items), static_cast<std::streamsize>(count * sizeof(T)));
  return !stream.fail();
}

template <class T>
void write_bytes(std::ostream& stream, const T* items, std::size_t count = 1) {
  stream.write(reinterpret_cast<const char*>(items), static_cast<std::streamsize>(count * sizeof(T)));
}

/// Returns the first `size` bytes of a file, or as many as it has.
std::string read_start(const fs::path& path, std::size_t size) {
  std::ifstream stream(path, std::ios::binary);
  std::string start(size, '\0');
  read_bytes(stream, start.data(), size);
  return start.substr(0, stream.gcount());
}

struct Header {
  int revision;
  std::string work;
  std::size_t size;  // in bytes
};

/// Returns nothing unless the file is a checkpoint from a known revision.
std::optional<Header> read_header(const fs::path& path) {
  for (int revision = 1; is_known_revision(revision); ++revision) {
    const std::string start = first_lines(revision);
    if (read_start(path, start.size()) != start) continue;
    std::ifstream stream(path, std::ios::binary);
    std::string text;
    std::getline(stream, text, '\0');
    if (stream.good()) return Header{revision, text.substr(start.size()), text.size() + 1};
  }
  return std::nullopt;
}

bool is_of(const Header& header, const std::string& work) {
  return comparable_text(header.work, header.revision) == comparable_text(work, header.revision);
}

std::string why_refused(const fs::path& path) {
  if (read_start(path, signature.size()) != signature)
    return "this is not a checkpoint that this evram can read; leave out --resume to start afresh";
  return "this checkpoint is from a different scenario, seed, number of replications, precision, shard "
         "or version of evram, which its first lines show; repeat the command that made it, or "
         "leave out --resume to start afresh";
}

/// Returns false, and loads nothing, if the next record is missing, torn or damaged.
bool load_record(std::istream& stream, study::TallyStore& tallies, int revision) {
  study::BatchRange range{};
  if (!read_bytes(stream, &range) || !tallies.holds(range)) return false;
  std::vector<double> rows(stored_size(tallies, range, revision));
  if (!read_bytes(stream, rows.data(), rows.size())) return false;
  std::uint32_t stored_checksum = 0;
  if (!read_bytes(stream, &stored_checksum) || stored_checksum != checksum(range, rows)) return false;
  restore_rows(tallies, range, rows);
  return true;
}

void write_record(std::ostream& stream, const study::BatchRange& range, const std::vector<double>& rows) {
  const std::uint32_t crc = checksum(range, rows);
  write_bytes(stream, &range);
  write_bytes(stream, rows.data(), rows.size());
  write_bytes(stream, &crc);
}

}  // namespace

Checkpoint::Checkpoint(fs::path path, study::TallyStore& tallies, const std::string& part)
    : path_(std::move(path)), tallies_(tallies), work_(describe_work(tallies.experiment(), part)) {}

std::string Checkpoint::part_in(const fs::path& path) {
  std::ifstream stream(path, std::ios::binary);
  std::string line;
  for (int i = 0; i < 3; ++i) std::getline(stream, line);  // the signature and the revision come first
  return line;
}

bool Checkpoint::exists() const {
  std::error_code ignored;
  return fs::exists(path_, ignored);
}

bool Checkpoint::matches() const {
  const std::optional<Header> header = read_header(path_);
  return header && is_of(*header, work_);
}

void Checkpoint::load() {
  const std::optional<Header> header = read_header(path_);
  if (!header || !is_of(*header, work_)) throw BadFile(path_, why_refused(path_));
  revision_ = header->revision;
  whole_bytes_ = header->size;
  std::ifstream stream(path_, std::ios::binary);
  stream.seekg(static_cast<std::streamoff>(whole_bytes_));
  while (load_record(stream, tallies_, revision_)) whole_bytes_ = stream.tellg();
}

void Checkpoint::add(std::span<const study::BatchRange> ranges) {
  unsaved_.insert(unsaved_.end(), ranges.begin(), ranges.end());
}

void Checkpoint::save() {
  if (whole_bytes_ == 0) {
    const std::string header = first_lines(revision_) + work_ + '\0';
    save_text(path_, header);
    whole_bytes_ = header.size();
  }
  drop_torn_record();

  std::ofstream stream(path_, std::ios::binary | std::ios::app);
  for (const study::BatchRange& range : unsaved_) write_record(stream, range, stored_rows(tallies_, range, revision_));
  stream.close();
  if (!stream) fail_to_write(path_);
  sync(path_);
  whole_bytes_ = fs::file_size(path_);
  unsaved_.clear();
}

void Checkpoint::drop_torn_record() {
  std::error_code error;
  fs::resize_file(path_, whole_bytes_, error);
  if (!error) return;
  errno = error.value();
  fail_to_write(path_);
}

void Checkpoint::remove() {
  std::error_code ignored;
  if (matches()) fs::remove(path_, ignored);
}

}  // namespace evram::output
