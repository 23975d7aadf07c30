#include "sim/output/files/checkpoint.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <boost/crc.hpp>
#include <fstream>
#include <utility>

#include "sim/engine/simulate.hpp"
#include "sim/output/files/disk.hpp"

namespace evram::output {
namespace {

namespace fs = std::filesystem;

static_assert(std::endian::native == std::endian::little && sizeof(study::Span) == 16);

constexpr std::string_view signature = "evram checkpoint 1\n";

std::string make_header(const model::Experiment& experiment, const std::string& part) {
  std::string header = fmt::format("{}engine revision {}\n{}\n", signature, engine::revision, part);
  for (const auto& point : experiment.points) header += "---\n" + point.text;
  return header + '\0';
}

std::uint32_t checksum(const study::Span& span, std::span<const double> rows) {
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

}  // namespace

Checkpoint::Checkpoint(fs::path path, study::Ledger& ledger, const std::string& part)
    : path_(std::move(path)), ledger_(ledger), header_(make_header(ledger.experiment(), part)) {}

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

bool Checkpoint::matches() const { return read_start(path_, header_.size()) == header_; }

void Checkpoint::load() {
  if (!matches()) {
    const bool ours = read_start(path_, signature.size()) == signature;
    throw BadFile(fmt::format(
        "{}: {} leave out --resume to start afresh", path_.string(),
        ours ? "this checkpoint is from a different scenario, seed, number of replications, precision, shard "
               "or version of evram, which its first lines show; repeat the command that made it, or"
             : "this is not a checkpoint that this evram can read;"));
  }
  std::ifstream stream(path_, std::ios::binary);
  stream.seekg(static_cast<std::streamoff>(whole_bytes_ = header_.size()));
  std::vector<double> rows;
  for (study::Span span{}; read(stream, &span) && ledger_.holds(span); whole_bytes_ = stream.tellg()) {
    rows.resize(ledger_.rows(span).size());
    std::uint32_t stored = 0;
    if (!read(stream, rows.data(), rows.size()) || !read(stream, &stored) || stored != checksum(span, rows)) return;
    std::ranges::copy(rows, ledger_.rows(span).begin());
    ledger_.mark_done(span);
  }
}

void Checkpoint::add(std::span<const study::Span> spans) {
  unsaved_.insert(unsaved_.end(), spans.begin(), spans.end());
}

void Checkpoint::save() {
  if (whole_bytes_ == 0) {
    save_text(path_, header_);
    whole_bytes_ = header_.size();
  }
  std::error_code error;
  fs::resize_file(path_, whole_bytes_, error);  // drops a torn record
  if (error) errno = error.value(), fail_to_write(path_);

  std::ofstream stream(path_, std::ios::binary | std::ios::app);
  for (const study::Span& span : unsaved_) {
    const auto rows = std::as_const(ledger_).rows(span);
    const std::uint32_t sum = checksum(span, rows);
    write(stream, &span), write(stream, rows.data(), rows.size()), write(stream, &sum);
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
