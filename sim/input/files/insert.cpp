#include "sim/input/files/insert.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <span>

#include "sim/input/files/weather_file.hpp"
#include "sim/input/keys/replay.hpp"
#include "sim/input/text/field.hpp"
#include "sim/input/text/table.hpp"
#include "sim/input/text/text_file.hpp"
#include "sim/input/text/words.hpp"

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
  if (is_among(column.name, {"note", "notes", "comment", "comments", "remark", "remarks", "description", "source"}))
    return "";
  return column.name;
}

std::string point_key(const Column& column) {
  if (column.name.find("outage") != std::string::npos) return "outage";
  return column.name.find("vehicle") != std::string::npos ? "vehicles" : "";
}

std::string duty_key(const Column& column) {
  if (is_among(column.name, {"leaves", "depart", "departure", "start", "out"})) return "leave";
  if (is_among(column.name, {"returns", "back", "arrival", "end", "in"})) return "return";
  if (is_among(column.name, {"day", "weekday", "weekdays"})) return "days";
  if (is_among(column.name, {"vehicles", "buses", "number"})) return "count";
  return is_among(column.name, {"duty", "route", "line", "id", "name", "block"}) ? "" : entry_key(column);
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
    const bool is_name = is_among(key, {"name", "vehicle", "charger", "station", "workshop", "grid", "days", "leave",
                                        "return", "duties", "weather", "network", "order"});
    std::string text = is_name ? row[i].text : table.quantity(row, i);
    // A count "per year" is still a count: only its proportion to the others matters.
    if (key == "vehicles") text = std::string(trim(text.substr(0, text.find('/'))));
    map.add(key, {Type::scalar, row[i].place, text}).key_place = column.place;
  }
  return map;
}

std::span<Node> children_of(Node& document, std::string_view section) {
  Node* found = document.find(section);
  return found ? std::span(found->children) : std::span<Node>();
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
    insert_rows(*points, point_key, {"vehicles", "outage"}, "the columns `vehicles` and `outage (h)`");
  }

  void insert_duties(Node& fleet) const {
    Node* duties = fleet.find("duties");
    if (!duties || duties->type != Type::scalar) return;
    insert_rows(*duties, duty_key, {"leave", "return"}, "the columns `leave`, `return` and `distance (km)`");
  }

  void insert_cell(Node& fleet) const {
    Node* cell = fleet.find("battery") ? fleet.find("battery")->find("cell") : nullptr;
    if (!cell || cell->type != Type::scalar) return;
    const auto [text, place] = read(*cell);
    Node model = parse_yaml(text, place.at(1, 1));
    if (model.type != Type::map) place.at(1, 1).fail("this is not a cell model; make one with `evram fit cell`");
    cell->type = Type::map, cell->children = std::move(model.children);
  }

  /// `weather` is a file's name, or a map that has one under `file`.
  void insert_weather(Node& weather) const {
    if (weather.type == Type::scalar) weather.add("file", Node(weather)), weather.type = Type::map;
    if (!weather.find("file")) return;
    const Node file = *weather.find("file");
    std::erase_if(weather.children, [](const Node& child) { return child.key == "file"; });
    const auto [text, place] = read(file);
    insert_weather_file(text, place, weather);
  }

  /// A file that stations name is put under `weathers`, once.
  void insert_weathers(Node& document) const {
    Node weathers = document.find("weathers") ? *document.find("weathers") : Node{Type::map, document.place};
    for (Node& station : children_of(document, "stations")) {
      Node* weather = station.find("weather");
      if (weather && weather->type == Type::map) insert_weather(*weather);
      if (!weather || weather->type != Type::scalar || weather->text.find_first_of("./\\") == std::string::npos)
        continue;
      std::string name = weather->text;
      std::ranges::replace(name, '/', '\\');
      if (weathers.type == Type::map && !weathers.find(name)) weathers.add(name, *weather);
      weather->text = name;
    }
    if (weathers.children.empty()) return;
    for (Node& weather : weathers.children) insert_weather(weather);
    std::erase_if(document.children, [](const Node& child) { return child.key == "weathers"; });
    document.add("weathers", std::move(weathers));
  }

 private:
  /// Turns a file's name into the list of its rows. The header is the row that has the `needed` keys.
  void insert_rows(Node& file, KeyOf key_of, std::initializer_list<std::string_view> needed,
                   const std::string& expected) const {
    const auto is_header = [&](const Columns& columns) {
      return std::ranges::all_of(needed, [&](std::string_view key) { return has_key(columns, key_of, key); });
    };
    const Table table = open(file, is_header, expected);
    file.type = Type::list;
    for (const auto& row : table.rows()) file.children.push_back(row_as_map(table, row, key_of));
  }

  std::pair<std::string, Place> read(const Node& file) const {
    const std::filesystem::path path = path_from(folder_, file.text);
    reading_.tables.push_back(path);
    const Place place = Place::in(path.string());
    return {decode(read_bytes(path, file.place), place, reading_.warnings), place};
  }

  Table open(const Node& file, const std::function<bool(const Columns&)>& is_header,
             const std::string& expected) const {
    const auto [text, place] = read(file);
    return {text, place, is_header, expected};
  }

  const std::filesystem::path& folder_;
  Reading& reading_;
};

void insert_sections(Node& document, const Inserter& inserter) {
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

}  // namespace

std::filesystem::path path_from(const std::filesystem::path& folder, std::string relative) {
  std::ranges::replace(relative, '\\', '/');
  return folder / relative;
}

void insert_tables(Node& document, const std::filesystem::path& folder, Reading& reading) {
  const Inserter inserter(folder, reading);
  inserter.insert_charging_points(document);
  insert_sections(document, inserter);
  for (Node& fleet : children_of(document, "fleets")) inserter.insert_duties(fleet), inserter.insert_cell(fleet);
  inserter.insert_weathers(document);
  insert_logs(document, folder, reading);
}

}  // namespace evram::input
