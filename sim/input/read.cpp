#include "sim/input/read.hpp"

#include "sim/input/node.hpp"
#include "sim/input/scenario.hpp"
#include "sim/input/tables.hpp"
#include "sim/input/text_file.hpp"

namespace evram::input {
namespace {

/// So that the resolved text is the same whether these came from the file, from options or by default.
void spell_out(Node& node, const model::Run& run) {
  std::erase_if(node.children, [](const Node& child) { return child.key == "replications" || child.key == "seed"; });
  node.add("replications", {Node::Type::scalar, node.place, std::to_string(run.replications)});
  node.add("seed", {Node::Type::scalar, node.place, std::to_string(run.seed)});
}

}  // namespace

Reading read_file(const std::filesystem::path& file, const std::vector<Setting>& settings) {
  return read_text(read_bytes(file, Place::in(file.string())), settings, file);
}

Reading read_text(std::string_view text, const std::vector<Setting>& settings, const std::filesystem::path& file) {
  Reading reading;
  const Place place = Place::in(file.string());
  Node document = parse_yaml(decode(std::string(text), place, reading.warnings), place.at(1, 1));
  if (document.type == Node::Type::map) {
    // A setting may choose a table, change a row of one, or bring in a table's name.
    const auto chooses_table = [](const Setting& setting) { return setting.key.starts_with("tables"); };
    for (const Setting& setting : settings)
      if (chooses_table(setting)) apply(setting, document);
    insert_tables(document, file.parent_path(), reading);
    for (const Setting& setting : settings)
      if (!chooses_table(setting)) apply(setting, document);
    insert_tables(document, file.parent_path(), reading);
  }
  reading.scenario = read_scenario(document, reading.warnings);
  spell_out(*document.find("run"), reading.scenario.run);
  reading.resolved = to_yaml(document);
  return reading;
}

}  // namespace evram::input
