#include "sim/input/read.hpp"

#include <algorithm>
#include <utility>

#include "sim/input/files/feeds.hpp"
#include "sim/input/files/insert.hpp"
#include "sim/input/keys/scenario_reader.hpp"
#include "sim/input/text/numeral.hpp"
#include "sim/input/text/text_file.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

/// Writes the replications and the seed at the end of `run`, so that the resolved text is the same whether they came
/// from the file, from options or by default.
void spell_out(Node& node, const model::Run& run) {
  node.take("replications");
  node.take("seed");
  node.add("replications", {Node::Type::scalar, node.place, std::to_string(run.replications)});
  node.add("seed", {Node::Type::scalar, node.place, std::to_string(run.seed)});
}

/// What follows `duties` in the key: the number of a duty, or the option of a feed. Empty if there is nothing.
std::string_view step_below_duties(const Setting& setting) {
  constexpr std::string_view duties = ".duties.";
  const std::size_t at = setting.key.rfind(duties);
  if (!setting.key.starts_with("fleets.") || at == std::string::npos) return {};
  const std::string_view rest = std::string_view(setting.key).substr(at + duties.size());
  return rest.substr(0, rest.find('.'));
}

bool concerns_one_duty(const Setting& setting) { return to_whole(step_below_duties(setting)).has_value(); }

/// Whether the setting may change which file is read, or how.
bool concerns_file(const Setting& setting, const Files& files) {
  if (files.depend_on_parameters && setting.key.starts_with("parameters")) return true;
  if (!step_below_duties(setting).empty() && !concerns_one_duty(setting)) return true;
  return any_listed(words_in(setting.key), "tables weather weathers replay observed");
}

}  // namespace

Reading read_file(const std::filesystem::path& file, const std::vector<Setting>& settings) {
  return Source(file, settings).read();
}

Reading read_text(std::string_view text, const std::vector<Setting>& settings, const std::filesystem::path& file) {
  return Source(text, settings, file).read();
}

Source::Source(const std::filesystem::path& file, const std::vector<Setting>& settings)
    : Source(read_bytes(file, Place::in(file.string())), settings, file) {}

Source::Source(std::string_view text, const std::vector<Setting>& settings, const std::filesystem::path& file)
    : settings_(settings) {
  const Place place = Place::in(file.string());
  written_.files.folder = file.parent_path();
  written_.document = parse_yaml(decode(std::string(text), place, written_.files.warnings), place.at(1, 1));
  resolved_ = written_.with(settings);
}

/// A setting may choose a file, or change a value that a file brings. So it is tried first without the files, which are
/// read only if that fails.
void Source::Draft::change(const Setting& setting) {
  if (concerns_one_duty(setting)) insert_feeds(document, files);
  try {
    if (apply(setting, document)) return;
  } catch (const InputError&) {  // thrown again below, unless a file brings the key
  }
  insert_files(document, files);
  if (!apply(setting, document)) files.warnings.push_back(setting.place().text() + ": there is no such key to remove");
}

Source::Draft Source::Draft::with(std::vector<Setting> settings) const {
  Draft draft = *this;
  if (document.type != Node::Type::map) return draft;
  // Settings that choose tables come first, since any other may cause the tables to be read.
  std::stable_partition(settings.begin(), settings.end(),
                        [](const Setting& setting) { return setting.key.starts_with("tables"); });
  for (const Setting& setting : settings) draft.change(setting);
  insert_files(draft.document, draft.files);
  insert_feeds(draft.document, draft.files);
  return draft;
}

/// Starts from the resolved document if it can, since that saves reading the files again.
Source::Draft Source::changed(const std::vector<Setting>& changes) const {
  const auto needs_files_again = [&](const Setting& change) { return concerns_file(change, resolved_.files); };
  if (std::ranges::none_of(changes, needs_files_again)) return resolved_.with(changes);
  std::vector<Setting> all = settings_;
  all.insert(all.end(), changes.begin(), changes.end());
  return written_.with(all);
}

Reading Source::read(const std::vector<Setting>& changes) const {
  auto [document, files] = changed(changes);
  Reading reading{.warnings = std::move(files.warnings), .files = std::move(files.opened)};
  reading.scenario = read_scenario(document, reading.warnings);
  spell_out(*document.find("run"), reading.scenario.run);
  reading.resolved = to_yaml(document);
  return reading;
}

model::Scenario Source::scenario(const std::vector<Setting>& changes) const {
  Draft draft = changed(changes);
  return read_scenario(draft.document, draft.files.warnings);
}

void set_replications(model::Experiment::Point& point, std::int64_t replications) {
  point.scenario.run.replications = replications;
  Node document = parse_yaml(point.text, Place::in("the resolved scenario"));
  spell_out(*document.find("run"), point.scenario.run);
  point.text = to_yaml(document);
}

}  // namespace evram::input
