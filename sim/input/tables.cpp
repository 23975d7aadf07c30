#include "sim/input/tables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "sim/input/field.hpp"
#include "sim/input/table.hpp"
#include "sim/input/text_file.hpp"
#include "sim/input/words.hpp"

namespace evram::input {
namespace {

using Columns = std::vector<Column>;
using Type = Node::Type;

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

/// The scenario key that a column of parts, fleets or stations stands for; empty for remarks.
std::string entry_key(const Column& column) {
  if (is_among(column.name, {"part", "component", "block", "fleet"})) return "name";
  if (is_among(column.name, {"failure_rate", "mttf", "mtbf"})) return "failure";
  if (is_among(column.name, {"repair_rate", "repair_time", "mttr"})) return "repair";
  if (is_among(column.name, {"note", "notes", "comment", "comments", "description", "source"})) return "";
  return column.name;
}

std::string point_key(const Column& column) {
  if (column.name.find("outage") != std::string::npos) return "outage";
  return column.name.find("vehicle") != std::string::npos ? "vehicles" : "";
}

using KeyOf = std::string (*)(const Column&);

bool has_key(const Columns& columns, KeyOf key_of, std::string_view key) {
  return std::ranges::find(columns, key, key_of) != columns.end();
}

Node row_as_map(const Table& table, const std::vector<Cell>& row, KeyOf key_of) {
  Node map{Type::map, row.front().place};
  for (std::size_t i = 0; i < row.size(); ++i) {
    const Column& column = table.columns()[i];
    const std::string key = key_of(column);
    if (key.empty() || row[i].text.empty()) continue;
    if (map.find(key)) column.place.fail(fmt::format("a second column gives `{}`; remove or rename one", key));
    const bool is_name = is_among(key, {"name", "vehicle", "charger", "station", "workshop", "grid"});
    std::string text = is_name ? row[i].text : table.quantity(row, i);
    // A count "per year" is still a count: only its proportion to the others matters.
    if (key == "vehicles") text = std::string(trim(text.substr(0, text.find('/'))));
    map.add(key, {Type::scalar, row[i].place, text}).key_place = column.place;
  }
  return map;
}

class Inserter {
 public:
  Inserter(const std::filesystem::path& folder, Reading& reading) : folder_(folder), reading_(reading) {}

  void insert_entries(const Node& file, Node& section) const {
    const auto is_header = [](const Columns& columns) { return has_key(columns, entry_key, "name"); };
    const Table table = open(file, is_header, "the column `name` and a column for each key");
    std::map<std::string, Place> earlier;
    for (const Node& entry : section.children) earlier.emplace(entry.key, entry.key_place);
    for (const auto& row : table.rows()) {
      Node entry = row_as_map(table, row, entry_key);
      const auto name = std::ranges::find(entry.children, "name", &Node::key);
      if (name == entry.children.end()) entry.place.fail("this row has no name; give it one");
      const std::string key = name->text;
      if (const auto [other, fresh] = earlier.emplace(key, name->place); !fresh)
        name->place.fail(
            fmt::format("{} is already defined at {}; remove or rename one", quote(key), other->second.text()));
      entry.children.erase(name);
      section.add(key, std::move(entry));
    }
  }

  void insert_charging_points(Node& node) const {
    for (Node& child : node.children) insert_charging_points(child);
    if (!node.find("mean_outage")) return;
    Node* points = node.find("charging_points");
    if (!points || points->type != Type::scalar) return;
    const auto is_header = [](const Columns& columns) {
      return has_key(columns, point_key, "vehicles") && has_key(columns, point_key, "outage");
    };
    const Table table = open(*points, is_header, "the columns `vehicles` and `outage (h)`");
    points->type = Type::list;
    for (const auto& row : table.rows()) points->children.push_back(row_as_map(table, row, point_key));
  }

 private:
  Table open(const Node& file, const std::function<bool(const Columns&)>& is_header,
             const std::string& expected) const {
    std::string relative = file.text;
    std::ranges::replace(relative, '\\', '/');
    const std::filesystem::path path = folder_ / relative;
    reading_.tables.push_back(path);
    const Place place = Place::in(path.string());
    return {decode(read_bytes(path, file.place), place, reading_.warnings), place, is_header, expected};
  }

  const std::filesystem::path& folder_;
  Reading& reading_;
};

}  // namespace

void insert_tables(Node& document, const std::filesystem::path& folder, Reading& reading) {
  const Inserter inserter(folder, reading);
  inserter.insert_charging_points(document);
  if (!document.find("tables")) return;
  const Node tables = *document.find("tables");
  std::erase_if(document.children, [](const Node& child) { return child.key == "tables"; });
  Context context;
  const Field field(tables, "tables", context);
  field.allow({"blocks", "stations", "fleets"});
  for (const Field& file : field.entries()) {
    file.text();
    Node* section = document.find(file.key());
    if (!section) section = &document.add(file.key(), {Type::map, tables.place});
    Field(*section, file.key(), context).entries();  // it must be a map, to take more entries
    inserter.insert_entries(*tables.find(file.key()), *section);
  }
}

}  // namespace evram::input
