#include "sim/input/read.hpp"

#include <algorithm>
#include <utility>

#include "sim/input/files/insert.hpp"
#include "sim/input/keys/scenario.hpp"
#include "sim/input/text/text_file.hpp"

namespace evram::input {
namespace {

/// So that the resolved text is the same whether these came from the file, from options or by default.
void spell_out(Node& node, const model::Run& run) {
  std::erase_if(node.children, [](const Node& child) { return child.key == "replications" || child.key == "seed"; });
  node.add("replications", {Node::Type::scalar, node.place, std::to_string(run.replications)});
  node.add("seed", {Node::Type::scalar, node.place, std::to_string(run.seed)});
}

bool chooses_table(const Setting& setting) { return setting.key.starts_with("tables"); }

}  // namespace

Reading read_file(const std::filesystem::path& file, const std::vector<Setting>& settings) {
  return Source(file, settings).read();
}

Reading read_text(std::string_view text, const std::vector<Setting>& settings, const std::filesystem::path& file) {
  return Source(text, settings, file).read();
}

Source::Source(const std::filesystem::path& file, std::vector<Setting> settings)
    : Source(read_bytes(file, Place::in(file.string())), std::move(settings), file) {}

Source::Source(std::string_view text, std::vector<Setting> settings, const std::filesystem::path& file)
    : folder_(file.parent_path()), settings_(std::move(settings)) {
  const Place place = Place::in(file.string());
  parsed_ = parse_yaml(decode(std::string(text), place, warnings_), place.at(1, 1));
}

Node Source::resolve(const std::vector<Setting>& changes, Reading& reading) const {
  Node document = parsed_;
  if (document.type != Node::Type::map) return document;
  // A setting may choose a table, change a row of one, or bring in a table's name.
  for (const bool tables : {true, false}) {
    for (const auto* list : {&settings_, &changes})
      for (const Setting& setting : *list)
        if (chooses_table(setting) == tables) apply(setting, document);
    insert_tables(document, folder_, reading);
  }
  return document;
}

Reading Source::read(const std::vector<Setting>& changes) const {
  Reading reading{.warnings = warnings_};
  Node document = resolve(changes, reading);
  reading.scenario = read_scenario(document, reading.warnings);
  spell_out(*document.find("run"), reading.scenario.run);
  reading.resolved = to_yaml(document);
  return reading;
}

model::Scenario Source::scenario(const std::vector<Setting>& changes) const {
  Reading reading;
  if (std::ranges::any_of(changes, chooses_table)) return read_scenario(resolve(changes, reading), reading.warnings);
  Node changed = document();
  for (const Setting& change : changes) apply(change, changed);
  if (changed.type == Node::Type::map) insert_tables(changed, folder_, reading);
  return read_scenario(changed, reading.warnings);
}

const Node& Source::document() const {
  const std::lock_guard lock(resolving_);
  Reading reading;
  return document_ ? *document_ : document_.emplace(resolve({}, reading));
}

void set_replications(model::Experiment::Point& point, std::int64_t replications) {
  point.scenario.run.replications = replications;
  Node document = parse_yaml(point.text, Place::in("the resolved scenario"));
  spell_out(*document.find("run"), point.scenario.run);
  point.text = to_yaml(document);
}

}  // namespace evram::input
