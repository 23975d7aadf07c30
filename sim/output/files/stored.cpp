#include "sim/output/files/stored.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <type_traits>
#include <utility>

#include "sim/output/files/archive.hpp"
#include "sim/output/files/disk.hpp"
#include "sim/output/files/experiment.hpp"

namespace evram::output {
namespace {

using study::Outcome;
using study::Result;

/// Writes a value to an ArchiveWriter, or reads it from an ArchiveReader. This is the layout of format 1, on which old
/// files depend, so add fields only at the end.
template <class WriterOrReader, class Value>
void transfer(WriterOrReader& archive, Value& value) {
  using Type = std::remove_const_t<Value>;
  const auto fields = [&](auto&... each) { (transfer(archive, each), ...); };
  if constexpr (std::is_scalar_v<Type> || std::is_same_v<Type, std::string>) {
    archive.field(value);
  } else if constexpr (std::is_same_v<Type, study::Estimate>) {
    fields(value.mean, value.error, value.low, value.high, value.form, value.trials);
  } else if constexpr (std::is_same_v<Type, Result>) {
    fields(value.kind, value.subject, value.name, value.unit, value.axis, value.estimates, value.exact.points,
           value.exact.note, value.agreements);
  } else if constexpr (std::is_same_v<Type, exact::ChainReport>) {
    fields(value.subject, value.states, value.transitions, value.method, value.residual);
  } else if constexpr (std::is_same_v<Type, Outcome>) {
    fields(value.simulated, value.solved, value.replications, value.events, value.verdict.agreeing,
           value.verdict.too_rare, value.verdict.disagreeing, value.results, value.totals, value.chains);
  } else if constexpr (std::is_same_v<Type, model::Run>) {
    fields(value.times, value.durations);
  } else {
    archive.length(value);
    for (auto& item : value) fields(item);
  }
}

/// Whether each list in a result is as long as its curve, or is empty where that is allowed.
bool has_valid_lengths(const Outcome& outcome, const Result& result) {
  const std::size_t points = std::max<std::size_t>(1, outcome.axis(result).size());
  const auto is_empty_or_whole = [&](const auto& list) { return list.empty() || list.size() == points; };
  return result.estimates.size() == (outcome.simulated ? points : 0) && is_empty_or_whole(result.exact.points) &&
         is_empty_or_whole(result.agreements);
}

/// Throws hdf5::Error unless an outcome that was read fits its scenario, since the code that shows it relies on that.
void validate_outcome(const Outcome& outcome) {
  const model::Scenario& scenario = *outcome.scenario;
  if (scenario.run.times.empty() || scenario.run.durations.empty()) throw hdf5::Error();
  for (const Result& result : outcome.results) {
    const bool has_subject = result.subject >= 0 && result.subject < subject_count(scenario, result.kind);
    if (!has_subject || !has_valid_lengths(outcome, result)) throw hdf5::Error();
  }
  for (const Result& total : outcome.totals)
    if (total.subject != study::all_subjects || !has_valid_lengths(outcome, total)) throw hdf5::Error();
}

/// Finds each result's measure again by its name, so that a later evram may have more measures, or another order.
void link_measures(Outcome& outcome) {
  const Outcome outline = study::outline(*outcome.scenario);
  for (Result& result : outcome.results)
    if (const Result* known = outline.find(result.kind, result.subject, result.name)) result.measure = known->measure;
}

Archive read_archive(const hdf5::Object& group, std::uintmax_t file_bytes) {
  const hdf5::Object numbers = group.open("numbers");
  // A damaged size must not make us allocate more than the file could hold.
  if (numbers.size() > file_bytes / sizeof(double)) throw hdf5::Error();
  Archive archive;
  archive.numbers.resize(numbers.size());
  archive.words = group.open("words").strings();
  numbers.read(0, archive.numbers);
  if (archive.checksum() != group.number("crc32")) throw hdf5::Error();
  return archive;
}

std::vector<std::string> read_scenario_texts(const hdf5::Object& file) {
  if (file.has("scenarios")) return file.open("scenarios").strings();
  return {file.text("scenario")};
}

/// Calls `read`, and turns a failure of HDF5 into a message for the user.
template <class Read>
auto reading_result(const std::filesystem::path& path, const Read& read) {
  try {
    return read();
  } catch (const hdf5::Error&) {
    throw BadFile(path, "this is not a result from evram, or it is damaged; write it again with `evram run`");
  }
}

}  // namespace

void store_outcomes(const hdf5::Object& file, const model::Experiment& experiment, std::span<const Outcome> outcomes) {
  ArchiveWriter writer;
  for (const Outcome& outcome : outcomes) {
    transfer(writer, outcome.scenario->run);
    transfer(writer, outcome);
  }
  const hdf5::Object group = file.add_group("outcomes");
  group.set("crc32", writer.archive().checksum());
  // Each list is its own dimension, so that netCDF readers can open the group.
  const auto add_list = [&](const std::string& name, const auto& list) {
    group.add(name, {list.size()}, list).make_scale(name);
  };
  add_list("numbers", writer.archive().numbers);
  add_list("words", writer.archive().words);
  for (std::size_t i = 0; i < experiment.variations.size(); ++i)
    add_list(fmt::format("values_{}", i), experiment.variations[i].values);
  if (experiment.is_sweep()) add_list("keys", keys_of(experiment.variations));
}

StoredResult::StoredResult(std::filesystem::path path) : path_(std::move(path)) {
  reading_result(path_, [&] {
    file_ = open_evram_file(path_);
    if (file_->has("shard"))
      throw BadFile(path_, "this is one shard of a run; join the shards with `evram merge` first");
    text = read_experiment_text(file_->open("outcomes"), read_scenario_texts(*file_));
  });
}

std::vector<Outcome> StoredResult::outcomes(model::Experiment& experiment) const {
  return reading_result(path_, [&] {
    const hdf5::Object group = file_->open("outcomes");
    ArchiveReader reader(read_archive(group, file_size(path_)));
    std::vector<Outcome> list;
    for (model::Experiment::Point& point : experiment.points) {
      Outcome outcome{&point.scenario};
      transfer(reader, point.scenario.run);
      transfer(reader, outcome);
      validate_outcome(outcome);
      link_measures(outcome);
      list.push_back(std::move(outcome));
    }
    return list;
  });
}

std::vector<double> StoredResult::batches(const Result& result) const {
  return reading_result(path_, [&] {
    std::vector<double> values(std::min<std::size_t>(file_->open("batch_size").size(), study::batch_limit));
    const hdf5::Object dataset = file_->open(std::string(plural(result.kind))).open(result.name);
    dataset.read({static_cast<std::size_t>(result.subject), 0}, {1, values.size()}, values);
    return values;
  });
}

}  // namespace evram::output
