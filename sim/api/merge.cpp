#include "sim/api/merge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <map>
#include <utility>

#include "sim/api/result.hpp"
#include "sim/output/files/disk.hpp"
#include "sim/output/files/revisions.hpp"
#include "sim/output/files/shard_file.hpp"

namespace evram::api {
namespace {

using output::BadFile;
using output::ShardHeader;

bool is_same_experiment(ShardHeader one, ShardHeader other) {
  const int revision = std::min(one.revision, other.revision);
  for (ShardHeader* header : {&one, &other})
    for (std::string& text : header->text.scenarios) text = output::comparable_text(text, revision);
  return one.text == other.text;
}

struct ShardFile {
  std::string name;
  ShardHeader header;
};

/// A shard of the run that most of the files are from, so that a stray one is blamed wherever it stands in the list.
/// This is Boyer and Moore's majority vote.
ShardFile typical_shard(const std::vector<std::string>& files) {
  ShardFile leader;
  int lead = 0;
  for (const std::string& file : files) {
    const ShardHeader header = output::read_shard_header(file);
    if (lead == 0) leader = {file, header};
    const bool agrees = is_same_experiment(header, leader.header) && header.share.count == leader.header.share.count;
    lead += agrees ? 1 : -1;
  }
  return leader;
}

void check_same_run(const ShardFile& shard, const ShardFile& typical) {
  if (!is_same_experiment(shard.header, typical.header))
    throw BadFile(
        fmt::format("{}: this shard is from another scenario than {}, or has another seed or number of "
                    "replications; run it again with the same file and options",
                    shard.name, typical.name));
  if (shard.header.share.count != typical.header.share.count)
    throw BadFile(fmt::format("{}: this is one of {} shards, but {} is one of {}; merge the shards of one run",
                              shard.name, shard.header.share.count, typical.name, typical.header.share.count));
}

void check_none_missing(const std::map<int, std::string>& file_by_index, int count) {
  constexpr std::size_t most_listed = 20;
  std::vector<std::string> missing;
  for (int index = 0; index < count && missing.size() <= most_listed; ++index)
    if (!file_by_index.contains(index))
      missing.push_back(missing.size() < most_listed ? fmt::format("{}/{}", index + 1, count) : "and more");
  if (!missing.empty())
    throw BadFile(fmt::format("missing shard{} {}; run with --shard {} and add that file",
                              missing.size() > 1 ? "s" : "", fmt::join(missing, ", "), missing[0]));
}

}  // namespace

Shards check_shards(const std::vector<std::string>& files) {
  assert(!files.empty());
  const ShardFile typical = typical_shard(files);
  const int count = typical.header.share.count;
  std::map<int, std::string> file_by_index;
  std::map<int, model::ExperimentText> text_by_revision;
  for (const std::string& file : files) {
    const ShardFile shard{file, output::read_shard_header(file)};
    check_same_run(shard, typical);
    const int index = shard.header.share.index;
    if (file_by_index.contains(index))
      throw BadFile(fmt::format("{}: shard {}/{} is repeated, after {}; give each shard once", file, index + 1, count,
                                file_by_index.at(index)));
    file_by_index[index] = file;
    text_by_revision.try_emplace(shard.header.revision, shard.header.text);
  }
  check_none_missing(file_by_index, count);
  const model::ExperimentText& latest = text_by_revision.rbegin()->second;
  model::Experiment experiment = input::rebuild_experiment(latest, files.front());
  return {files, std::move(experiment), text_by_revision.size() > 1};
}

Result merge(Shards shards, const Options& options) {
  const auto reading = std::make_shared<input::ExperimentReading>();
  reading->experiment = std::move(shards.experiment);
  reading->files.insert(shards.files.begin(), shards.files.end());
  const auto tallies = std::make_shared<study::TallyStore>(reading->experiment);
  for (const std::string& file : shards.files) output::read_shard(file, *tallies);
  if (!tallies->is_complete())
    throw BadFile("the shards leave some replications out, so one is damaged; run them again");

  const study::Threads threads(options.threads);
  study::Solutions solutions(reading->experiment, {.parallel = threads.lend()});
  if (options.exact) solutions.solve(threads);
  return Result(std::make_shared<const ResultData>(conclude(reading, tallies, solutions, threads)));
}

}  // namespace evram::api
