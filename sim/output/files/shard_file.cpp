#include "sim/output/files/shard_file.hpp"

#include <fmt/core.h>

#include <boost/crc.hpp>

#include "sim/engine/simulate.hpp"
#include "sim/output/files/disk.hpp"
#include "sim/output/files/experiment.hpp"
#include "sim/output/files/revisions.hpp"

namespace evram::output {
namespace {

/// The dataset `spans` has a row of this many numbers for each range of batches.
constexpr std::size_t fields_per_range = 4;

int revision_of(const hdf5::Object& shard) { return static_cast<int>(shard.number("engine_revision")); }

void write_experiment(const hdf5::Object& shard, const model::Experiment& experiment) {
  const auto add_list = [&](const std::string& name, const std::vector<std::string>& list) {
    shard.add(name, {list.size()}, list);
  };
  add_list("scenarios", scenario_texts(experiment));
  add_list("keys", keys_of(experiment.variations));
  for (std::size_t i = 0; i < experiment.variations.size(); ++i)
    add_list(fmt::format("values_{}", i), experiment.variations[i].values);
}

void write_ranges(const hdf5::Object& shard, const std::vector<study::BatchRange>& ranges) {
  std::vector<std::int64_t> fields;
  for (const study::BatchRange& range : ranges)
    fields.insert(fields.end(), {range.point, range.island, range.first, range.count});
  shard.add("spans", {ranges.size(), fields_per_range}, fields);
}

std::vector<study::BatchRange> read_ranges(const hdf5::Object& shard) {
  const std::vector<std::int64_t> fields = shard.open("spans").integers();
  std::vector<study::BatchRange> ranges(fields.size() / fields_per_range);
  for (std::size_t row = 0; row < ranges.size(); ++row) {
    const auto field = [&](int column) { return static_cast<std::int32_t>(fields[row * fields_per_range + column]); };
    ranges[row] = {field(0), field(1), field(2), field(3)};
  }
  return ranges;
}

/// Writes the rows of each range in turn, in one dataset with their checksum.
void write_sums(const hdf5::Object& shard, const study::TallyStore& tallies,
                const std::vector<study::BatchRange>& ranges) {
  std::size_t size = 0;
  for (const study::BatchRange& range : ranges) size += tallies.rows(range).size();
  const hdf5::Object sums = shard.add_blank("sums", {size});
  boost::crc_32_type crc;
  std::size_t offset = 0;
  for (const study::BatchRange& range : ranges) {
    const std::span<const double> rows = tallies.rows(range);
    sums.write({offset}, {rows.size()}, rows);
    crc.process_bytes(rows.data(), rows.size_bytes());
    offset += rows.size();
  }
  sums.set("crc32", std::int64_t{crc.checksum()});
}

/// Calls `read` with the group /shard, and turns a failure of HDF5 into a message for the user.
template <class Read>
auto with_shard(const std::filesystem::path& path, const Read& read) {
  try {
    const hdf5::Object file = open_evram_file(path);
    if (!file.has("shard"))
      throw BadFile(path, "this is a whole result, not a shard; merge only files that were run with --shard");
    const hdf5::Object shard = file.open("shard");
    if (!is_known_revision(revision_of(shard)))
      throw BadFile(path, fmt::format("this shard is from evram {}, whose engine is newer; merge it with that",
                                      file.text("program_version")));
    return read(shard);
  } catch (const hdf5::Error&) {
    throw BadFile(path, "this is not a shard from evram, or it is damaged; run that shard again");
  }
}

}  // namespace

void save_shard(const std::filesystem::path& path, const study::TallyStore& tallies, study::Share share) {
  const std::vector<study::BatchRange> ranges = tallies.done_spans();
  hdf5::save(path, [&](const hdf5::Object& file) {
    write_root_attributes(file, tallies.experiment(), "shard");
    const hdf5::Object shard = file.add_group("shard");
    shard.set("number", std::int64_t{share.index + 1});
    shard.set("count", std::int64_t{share.count});
    shard.set("engine_revision", std::int64_t{engine::revision});
    write_experiment(shard, tallies.experiment());
    write_ranges(shard, ranges);
    write_sums(shard, tallies, ranges);
  });
}

ShardHeader read_shard_header(const std::filesystem::path& path) {
  return with_shard(path, [](const hdf5::Object& shard) {
    ShardHeader header;
    header.share.index = static_cast<int>(shard.number("number") - 1);
    header.share.count = static_cast<int>(shard.number("count"));
    header.text = read_experiment_text(shard, shard.open("scenarios").strings());
    header.revision = revision_of(shard);
    if (header.share.index < 0 || header.share.index >= header.share.count) throw hdf5::Error();
    return header;
  });
}

void read_shard(const std::filesystem::path& path, study::TallyStore& tallies) {
  with_shard(path, [&](const hdf5::Object& shard) {
    const int revision = revision_of(shard);
    const hdf5::Object sums = shard.open("sums");
    boost::crc_32_type crc;
    std::size_t offset = 0;
    for (const study::BatchRange& range : read_ranges(shard)) {
      if (!tallies.holds(range)) throw hdf5::Error();
      std::vector<double> rows(stored_size(tallies, range, revision));
      sums.read(offset, std::span(rows));
      crc.process_bytes(rows.data(), rows.size() * sizeof(double));
      restore_rows(tallies, range, rows);
      offset += rows.size();
    }
    if (sums.number("crc32") != crc.checksum()) throw hdf5::Error();
  });
}

}  // namespace evram::output
