#include "sim/output/files/shard_file.hpp"

#include <fmt/core.h>

#include <boost/crc.hpp>
#include <utility>

#include "sim/engine/simulate.hpp"
#include "sim/output/files/disk.hpp"
#include "sim/output/files/experiment.hpp"
#include "sim/output/files/revisions.hpp"

namespace evram::output {
namespace {

int revision_of(const hdf5::Object& shard) { return static_cast<int>(shard.number("engine_revision")); }

/// Calls `read` with the file's shard group.
template <class Read>
auto with_shard(const std::filesystem::path& path, const Read& read) {
  try {
    const hdf5::Object file = open_own_file(path);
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

void save_shard(const std::filesystem::path& path, const study::TallyStore& ledger, study::Share share) {
  const model::Experiment& experiment = ledger.experiment();
  std::vector<std::string> scenarios, keys;
  for (const auto& point : experiment.points) scenarios.push_back(point.text);
  for (const auto& variation : experiment.variations) keys.push_back(variation.key);
  const std::vector<study::BatchRange> spans = ledger.done_spans();
  std::vector<std::int64_t> fields;
  std::size_t size = 0;
  for (const study::BatchRange& span : spans) {
    fields.insert(fields.end(), {span.point, span.island, span.first, span.count});
    size += ledger.rows(span).size();
  }
  hdf5::save(path, [&](const hdf5::Object& file) {
    describe_file(file, experiment, "shard");
    const hdf5::Object shard = file.add_group("shard");
    shard.set("number", std::int64_t{share.index + 1}), shard.set("count", std::int64_t{share.count});
    shard.set("engine_revision", std::int64_t{engine::revision});
    shard.add("scenarios", {scenarios.size()}, scenarios), shard.add("keys", {keys.size()}, keys);
    for (std::size_t i = 0; i < keys.size(); ++i)
      shard.add(fmt::format("values_{}", i), {experiment.variations[i].values.size()}, experiment.variations[i].values);
    shard.add("spans", {spans.size(), 4}, fields);
    const hdf5::Object sums = shard.add_blank("sums", {size});
    boost::crc_32_type checksum;
    std::size_t at = 0;
    for (const study::BatchRange& span : spans) {
      const auto rows = ledger.rows(span);
      sums.write({std::exchange(at, at + rows.size())}, {rows.size()}, rows);
      checksum.process_bytes(rows.data(), rows.size_bytes());
    }
    sums.set("crc32", std::int64_t{checksum.checksum()});
  });
}

ShardHeader read_shard_header(const std::filesystem::path& path) {
  return with_shard(path, [](const hdf5::Object& shard) {
    ShardHeader header{{static_cast<int>(shard.number("number") - 1), static_cast<int>(shard.number("count"))},
                       read_experiment_text(shard, shard.open("scenarios").strings()),
                       revision_of(shard)};
    if (header.share.index < 0 || header.share.index >= header.share.count) throw hdf5::Error();
    return header;
  });
}

void read_shard(const std::filesystem::path& path, study::TallyStore& ledger) {
  with_shard(path, [&](const hdf5::Object& shard) {
    const std::vector<std::int64_t> fields = shard.open("spans").integers();
    const hdf5::Object sums = shard.open("sums");
    boost::crc_32_type checksum;
    for (std::size_t i = 0, at = 0; i + 3 < fields.size(); i += 4) {
      const auto field = [&](int place) { return static_cast<std::int32_t>(fields[i + place]); };
      const study::BatchRange span{field(0), field(1), field(2), field(3)};
      if (!ledger.holds(span)) throw hdf5::Error();
      std::vector<double> rows(stored_size(ledger, span, revision_of(shard)));
      sums.read(std::exchange(at, at + rows.size()), std::span(rows));
      checksum.process_bytes(rows.data(), rows.size() * sizeof(double));
      restore_rows(ledger, span, rows);
    }
    if (sums.number("crc32") != checksum.checksum()) throw hdf5::Error();
  });
}

}  // namespace evram::output
