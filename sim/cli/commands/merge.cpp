// `merge`: from shards to the result of a single run.
#include <fmt/format.h>

#include <iostream>
#include <map>
#include <tuple>

#include "sim/cli/commands/commands.hpp"
#include "sim/cli/deliver.hpp"
#include "sim/output/files/disk.hpp"
#include "sim/output/files/revisions.hpp"
#include "sim/output/files/shard_file.hpp"

namespace evram::cli {
namespace {

using output::BadFile;
using output::ShardHeader;

bool is_same_experiment(ShardHeader one, ShardHeader other) {
  const int revision = std::min(one.revision, other.revision);
  for (ShardHeader* header : {&one, &other})
    for (std::string& text : header->text.scenarios) text = output::comparable_text(text, revision);
  return one.text == other.text;
}

/// The header that most of the files have, so that the stray one is blamed wherever it stands in the list.
std::pair<std::string, ShardHeader> common_header(const std::vector<std::string>& files) {
  std::pair<std::string, ShardHeader> leader;
  int lead = 0;  // Boyer and Moore's majority vote
  for (const std::string& file : files) {
    ShardHeader header = output::read_shard_header(file);
    if (lead == 0) leader = {file, header};
    lead += is_same_experiment(header, leader.second) && header.share.count == leader.second.share.count ? 1 : -1;
  }
  return leader;
}

/// Gives the header of the latest revision among them.
ShardHeader check_shards(const std::vector<std::string>& files) {
  const auto [model_file, common] = common_header(files);
  const int count = common.share.count;
  std::map<int, std::string> found;
  std::map<int, ShardHeader> by_revision;
  for (const std::string& file : files) {
    const ShardHeader header = output::read_shard_header(file);
    const auto [index, own_count] = header.share;
    if (!is_same_experiment(header, common)) {
      throw BadFile(
          fmt::format("{}: this shard is from another scenario than {}, or has another seed or number of "
                      "replications; run it again with the same file and options",
                      file, model_file));
    }
    if (own_count != count)
      throw BadFile(fmt::format("{}: this is one of {} shards, but {} is one of {}; merge the shards of one run", file,
                                own_count, model_file, count));
    if (const auto [other, fresh] = found.emplace(index, file); !fresh)
      throw BadFile(fmt::format("{}: shard {}/{} is repeated, after {}; give each shard once", file, index + 1, count,
                                other->second));
    by_revision.try_emplace(header.revision, header);
  }
  std::vector<std::string> missing;
  for (int index = 0; index < count && missing.size() <= 20; ++index)
    if (!found.contains(index))
      missing.push_back(missing.size() < 20 ? fmt::format("{}/{}", index + 1, count) : "and more");
  if (!missing.empty())
    throw BadFile(fmt::format("missing shard{} {}; run with --shard {} and add that file",
                              missing.size() > 1 ? "s" : "", fmt::join(missing, ", "), missing[0]));
  if (by_revision.size() > 1)
    std::cerr << "note: these shards are from different revisions of the engine. The estimates are sound, but their "
                 "bits differ from a single run's.\n";
  return by_revision.rbegin()->second;
}

}  // namespace

int merge(const Options& options) {
  const ShardHeader header = check_shards(options.shards);
  const model::Experiment experiment = input::rebuild_experiment(header.text, options.shards.front());
  shown_metrics(options, experiment, false);
  const Destination destination =
      choose_destination(options, experiment.is_sweep(), std::nullopt, {options.shards.begin(), options.shards.end()});
  study::TallyStore ledger(experiment);
  for (const std::string& file : options.shards) output::read_shard(file, ledger);
  if (!ledger.is_complete()) throw BadFile("the shards leave some replications out, so one is damaged; run them again");

  const study::Threads threads(options.threads);
  study::Solutions solutions(experiment, {.parallel = threads.lend()});
  if (!options.no_exact) solutions.solve(threads);
  const std::vector<study::Outcome> outcomes = conclude(ledger, solutions, threads);
  print(options, experiment, outcomes);
  save(options, destination, experiment, outcomes, &ledger);
  return exit_status(options, outcomes);
}

}  // namespace evram::cli
