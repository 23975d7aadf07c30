#include "sim/input/files/insert.hpp"

#include <span>

#include "sim/input/files/named_logs.hpp"
#include "sim/input/files/tables.hpp"
#include "sim/input/files/weather_file.hpp"
#include "sim/input/text/field.hpp"

namespace evram::input {
namespace {

using Type = Node::Type;

std::span<Node> children_of(Node& document, std::string_view section) {
  Node* found = document.find(section);
  return found ? std::span(found->children) : std::span<Node>();
}

/// The value under a key, if it is a scalar and so may name a file; otherwise null.
Node* name_under(Node* map, std::string_view key) {
  Node* found = map ? map->find(key) : nullptr;
  return found && found->type == Type::scalar ? found : nullptr;
}

/// Adds the rows of each file under `tables` to the section of that name.
void insert_sections(Node& document, Files& files) {
  const std::optional<Node> tables = document.take("tables");
  if (!tables) return;
  Context context;
  const Field field(*tables, "tables", context);
  field.allow({"blocks", "stations", "fleets"});
  for (const Field& file : field.entries()) {
    file.text();  // fails unless it is a single name
    Node* section = document.find(file.key());
    if (!section) section = &document.add(file.key(), {Type::map, tables->place});
    Field(*section, file.key(), context).entries();  // fails unless it is a map, which can take more entries
    insert_entries(*tables->find(file.key()), *section, files);
  }
}

void insert_all_charging_points(Node& node, Files& files) {
  for (Node& child : node.children) insert_all_charging_points(child, files);
  if (Node* name = name_under(&node, "charging_points"); name && node.find("mean_outage"))
    insert_charging_points(*name, files);
}

void insert_cell(Node& name, Files& files) {
  const auto [text, place] = files.read(name);
  Node model = parse_yaml(text, place.at(1, 1));
  if (model.type != Type::map) place.at(1, 1).fail("this is not a cell model; make one with `evram fit cell`");
  name.type = Type::map;
  name.children = std::move(model.children);
}

/// `weather` is a file's name, or a map that may have one under `file`.
void insert_weather(Node& weather, Files& files) {
  if (weather.type == Type::scalar) weather.add("file", Node(weather));
  const std::optional<Node> name = weather.take("file");
  if (!name) return;
  const auto [text, place] = files.read(*name);
  insert_weather_file(text, place, weather);
}

/// Reads the weather files. One that stations name is put under `weathers`, so that it is read only once.
void insert_weathers(Node& document, Files& files) {
  Node weathers = document.find("weathers") ? *document.find("weathers") : Node{Type::map, document.place};
  for (Node& station : children_of(document, "stations")) {
    Node* weather = station.find("weather");
    if (weather && weather->type == Type::map) insert_weather(*weather, files);
    if (!name_under(&station, "weather")) continue;
    const bool names_file = weather->text.find_first_of("./\\") != std::string::npos;
    if (!names_file) continue;
    std::string name = weather->text;
    std::ranges::replace(name, '/', '\\');  // a name cannot hold a /
    if (weathers.type == Type::map && !weathers.find(name)) weathers.add(name, *weather);
    weather->text = name;
  }
  if (weathers.children.empty()) return;
  for (Node& weather : weathers.children) insert_weather(weather, files);
  document.take("weathers");
  document.add("weathers", std::move(weathers));
}

}  // namespace

void insert_files(Node& document, Files& files) {
  if (document.type != Type::map) return;
  insert_all_charging_points(document, files);
  insert_sections(document, files);
  for (Node& fleet : children_of(document, "fleets")) {
    if (Node* name = name_under(&fleet, "duties")) insert_duties(*name, files);
    if (Node* name = name_under(fleet.find("battery"), "cell")) insert_cell(*name, files);
  }
  insert_weathers(document, files);
  insert_logs(document, files);
}

}  // namespace evram::input
