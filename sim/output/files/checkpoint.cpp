#include "sim/output/files/checkpoint.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <boost/crc.hpp>
#include <fstream>
#include <optional>
#include <utility>

#include "sim/output/files/disk.hpp"
#include "sim/output/files/revisions.hpp"

namespace evram::output {
namespace {

namespace fs = std::filesystem;

static_assert(std::endian::native == std::endian::little && sizeof(study::BatchRange) == 16);

constexpr std::string_view signature = "evram checkpoint 1\n";

std::string describe_work(const model::Experiment& experiment, const std::string& part) {
  std::string work = part + '\n';
  for (const auto& point : experiment.points) work += "---\n" + point.text;
  return work;
}

std::string first_lines(int revision) { return fmt::format("{}engine revision {}\n", signature, revision); }

std::uint32_t checksum(const study::BatchRange& span, std::span<const double> rows) {
  boost::crc_32_type sum;
  sum.process_bytes(&span, sizeof(span));
  sum.process_bytes(rows.data(), rows.size_bytes());
  return sum.checksum();
}

template <class T>
bool read(std::istream& stream, T* items, std::size_t count = 1) {
  return static_cast<bool>(
      stream.read(reinterpret_cast<char*>(items), static_cast<std::streamsize>(count * sizeof(T))));
}

template <class T>
void write(std::ostream& stream, const T* items, std::size_t count = 1) {
  stream.write(reinterpret_cast<const char*>(items), static_cast<std::streamsize>(count * sizeof(T)));
}

std::string read_start(const fs::path& path, std::size_t size) {
  std::ifstream stream(path, std::ios::binary);
  std::string start(size, '\0');
  read(stream, start.data(), size);
  return start.substr(0, stream.gcount());
}

struct Header {
  int revision;
  std::string work;
  std::size_t size;  // in bytes
};

/// Nothing unless the file is a checkpoint from a revision that is known.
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

}  // namespace

Checkpoint::Checkpoint(fs::path path, study::TallyStore& ledger, const std::string& part)
    : path_(std::move(path)), ledger_(ledger), work_(describe_work(ledger.experiment(), part)) {}

std::string Checkpoint::part_in(const fs::path& path) {
  std::ifstream stream(path, std::ios::binary);
  std::string line;
  for (int i = 0; i < 3; ++i) std::getline(stream, line);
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
  if (!header || !is_of(*header, work_)) {
    const bool ours = read_start(path_, signature.size()) == signature;
    throw BadFile(fmt::format(
        "{}: {} leave out --resume to start afresh", path_.string(),
        ours ? "this checkpoint is from a different scenario, seed, number of replications, precision, shard "
               "or version of evram, which its first lines show; repeat the command that made it, or"
             : "this is not a checkpoint that this evram can read;"));
  }
  revision_ = header->revision;
  whole_bytes_ = header->size;
  std::ifstream stream(path_, std::ios::binary);
  stream.seekg(static_cast<std::streamoff>(whole_bytes_));
  std::vector<double> rows;
  for (study::BatchRange span{}; read(stream, &span) && ledger_.holds(span); whole_bytes_ = stream.tellg()) {
    rows.resize(stored_size(ledger_, span, revision_));
    std::uint32_t stored = 0;
    if (!read(stream, rows.data(), rows.size()) || !read(stream, &stored) || stored != checksum(span, rows)) return;
    restore_rows(ledger_, span, rows);
  }
}

void Checkpoint::add(std::span<const study::BatchRange> spans) {
  unsaved_.insert(unsaved_.end(), spans.begin(), spans.end());
}

void Checkpoint::save() {
  if (whole_bytes_ == 0) {
    const std::string header = first_lines(revision_) + work_ + '\0';
    save_text(path_, header);
    whole_bytes_ = header.size();
  }
  std::error_code error;
  fs::resize_file(path_, whole_bytes_, error);  // drops a torn record
  if (error) errno = error.value(), fail_to_write(path_);

  std::ofstream stream(path_, std::ios::binary | std::ios::app);
  for (const study::BatchRange& span : unsaved_) {
    const std::vector<double> rows = stored_rows(ledger_, span, revision_);
    const std::uint32_t sum = checksum(span, rows);
    write(stream, &span);
    write(stream, rows.data(), rows.size());
    write(stream, &sum);
  }
  stream.close();
  if (!stream) fail_to_write(path_);
  sync(path_);
  whole_bytes_ = fs::file_size(path_);
  unsaved_.clear();
}

void Checkpoint::remove() {
  std::error_code ignored;
  if (matches()) fs::remove(path_, ignored);
}

}  // namespace evram::output
