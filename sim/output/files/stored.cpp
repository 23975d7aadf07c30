#include "sim/output/files/stored.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/crc.hpp>
#include <map>
#include <type_traits>
#include <utility>

#include "sim/output/files/disk.hpp"
#include "sim/output/files/experiment.hpp"

namespace evram::output {
namespace {

using study::Outcome;
using study::Result;

/// Fields in a fixed order, as numbers; a text is its place among the words. Doubles hold counts up to 2^53 exactly.
struct Tape {
  std::vector<double> numbers;
  std::vector<std::string> words;

  std::int64_t checksum() const {
    boost::crc_32_type sum;
    sum.process_bytes(numbers.data(), numbers.size() * sizeof(double));
    for (const std::string& word : words) sum.process_bytes(word.c_str(), word.size() + 1);
    return sum.checksum();
  }
};

struct Writer {
  Tape tape;
  std::map<std::string, std::size_t> places;

  template <class T>
  void one(const T& value) {
    tape.numbers.push_back(static_cast<double>(value));
  }
  void one(const std::string& text) {
    const auto [found, fresh] = places.try_emplace(text, places.size());
    if (fresh) tape.words.push_back(text);
    one(found->second);
  }
  template <class T>
  void length(const std::vector<T>& list) {
    one(list.size());
  }
};

struct Reader {
  Tape tape;
  std::size_t at = 0;

  double next() { return at < tape.numbers.size() ? tape.numbers[at++] : throw hdf5::Error(); }
  std::int64_t whole(double least, double most) {
    const double value = next();
    return value >= least && value <= most ? static_cast<std::int64_t>(value) : throw hdf5::Error();
  }

  void one(double& value) { value = next(); }
  void one(std::string& text) { text = tape.words[whole(0, static_cast<double>(tape.words.size()) - 1)]; }
  void one(model::Kind& kind) { kind = static_cast<model::Kind>(whole(0, 3)); }
  void one(model::Axis& axis) { axis = static_cast<model::Axis>(whole(0, 2)); }
  void one(study::Agreement& agreement) { agreement = static_cast<study::Agreement>(whole(0, 3)); }
  template <class T>
  void one(T& value) {
    value = static_cast<T>(whole(-1, 0x1p62));
  }
  template <class T>
  void length(std::vector<T>& list) {
    list.resize(whole(0, static_cast<double>(tape.numbers.size() - at)));
  }
};

/// The layout of format 1, for writing and reading alike. Old files depend on it: add to the end only.
template <class Move, class T>
void transfer(Move& move, T& value) {
  using Type = std::remove_const_t<T>;
  const auto fields = [&](auto&... each) { (transfer(move, each), ...); };
  if constexpr (std::is_scalar_v<Type> || std::is_same_v<Type, std::string>) {
    move.one(value);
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
    move.length(value);
    for (auto& item : value) fields(item);
  }
}

bool fits(const Outcome& outcome, const Result& result, bool total) {
  const std::size_t size = std::max<std::size_t>(1, outcome.axis(result).size());
  const auto is_whole = [&](const auto& list) { return list.empty() || list.size() == size; };
  return (total ? result.subject == study::all_subjects
                : result.subject >= 0 && result.subject < subject_count(*outcome.scenario, result.kind)) &&
         result.estimates.size() == (outcome.simulated ? size : 0) && is_whole(result.exact.points) &&
         is_whole(result.agreements);
}

/// Measures are found again by name, so that a later evram may have more of them, or another order.
void link_measures(Outcome& outcome) {
  const Outcome blank = study::outline(*outcome.scenario);
  for (Result& result : outcome.results) {
    if (!fits(outcome, result, false)) throw hdf5::Error();
    if (const Result* known = blank.find(result.kind, result.subject, result.name)) result.measure = known->measure;
  }
  for (const Result& total : outcome.totals)
    if (!fits(outcome, total, true)) throw hdf5::Error();
}

}  // namespace

void store_outcomes(const hdf5::Object& file, const model::Experiment& experiment, std::span<const Outcome> outcomes) {
  Writer writer;
  for (const Outcome& outcome : outcomes) transfer(writer, outcome.scenario->run), transfer(writer, outcome);
  const hdf5::Object group = file.add_group("outcomes");
  group.set("crc32", writer.tape.checksum());
  // Each is its own dimension, so that netCDF readers can open the group.
  const auto add = [&](const std::string& name, const auto& list) {
    group.add(name, {list.size()}, list).make_scale(name);
  };
  add("numbers", writer.tape.numbers), add("words", writer.tape.words);
  std::vector<std::string> keys;
  for (const model::Variation& variation : experiment.variations)
    add(fmt::format("values_{}", keys.size()), variation.values), keys.push_back(variation.key);
  if (!keys.empty()) add("keys", keys);
}

template <class Read>
auto StoredResult::guard(const Read& read) const {
  try {
    return read();
  } catch (const hdf5::Error&) {
    throw BadFile(path_, "this is not a result from evram, or it is damaged; write it again with `evram run`");
  }
}

StoredResult::StoredResult(std::filesystem::path path) : path_(std::move(path)) {
  guard([&] {
    const hdf5::Object& file = file_.emplace(open_own_file(path_));
    if (file.has("shard")) throw BadFile(path_, "this is one shard of a run; join the shards with `evram merge` first");
    text = read_experiment_text(file.open("outcomes"), file.has("scenarios") ? file.open("scenarios").strings()
                                                                             : std::vector{file.text("scenario")});
  });
}

std::vector<Outcome> StoredResult::outcomes(model::Experiment& experiment) const {
  return guard([&] {
    const hdf5::Object group = file_->open("outcomes"), numbers = group.open("numbers");
    if (numbers.size() > file_size(path_) / sizeof(double)) throw hdf5::Error();
    Reader reader{{std::vector<double>(numbers.size()), group.open("words").strings()}};
    numbers.read(0, reader.tape.numbers);
    if (reader.tape.checksum() != group.number("crc32")) throw hdf5::Error();
    std::vector<Outcome> list;
    for (model::Experiment::Point& point : experiment.points) {
      transfer(reader, point.scenario.run), transfer(reader, list.emplace_back(Outcome{&point.scenario}));
      if (point.scenario.run.times.empty() || point.scenario.run.durations.empty()) throw hdf5::Error();
      link_measures(list.back());
    }
    return list;
  });
}

std::vector<double> StoredResult::batches(const Result& result) const {
  return guard([&] {
    std::vector<double> list(std::min<std::size_t>(file_->open("batch_size").size(), study::batch_limit));
    file_->open(std::string(plural(result.kind)))
        .open(result.name)
        .read({static_cast<std::size_t>(result.subject), 0}, {1, list.size()}, list);
    return list;
  });
}

}  // namespace evram::output
