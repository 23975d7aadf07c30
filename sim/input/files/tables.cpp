#include "sim/input/files/tables.hpp"

#include <fmt/core.h>

#include <map>

#include "sim/input/text/table.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

using Columns = std::vector<Column>;
using Type = Node::Type;

/// The scenario key that a column of parts, fleets or stations stands for; empty for remarks.
std::string entry_key(const Column& column) {
  if (is_listed(column.name, "part component block fleet")) return "name";
  if (is_listed(column.name, "failure_rate mttf mtbf")) return "failure";
  if (is_listed(column.name, "repair_rate repair_time mttr")) return "repair";
  if (is_listed(column.name, "note notes comment comments remark remarks description source")) return "";
  return column.name;
}

/// The same for a column of charging points.
std::string point_key(const Column& column) {
  if (column.name.find("outage") != std::string::npos) return "outage";
  return column.name.find("vehicle") != std::string::npos ? "vehicles" : "";
}

/// The same for a column of duties. Those that may name a duty are left to `duty_name_column`.
std::string duty_key(const Column& column) {
  if (is_listed(column.name, "leaves depart departure start out")) return "leave";
  if (is_listed(column.name, "returns back arrival end in")) return "return";
  if (is_listed(column.name, "day weekday weekdays")) return "days";
  if (is_listed(column.name, "vehicles buses number")) return "count";
  return is_listed(column.name, "duty route line id name block duty_id block_id") ? "" : entry_key(column);
}

/// The column that names the duties, of the several that might.
std::optional<std::size_t> duty_name_column(const Columns& columns) {
  for (const std::string_view name : {"name", "duty", "duty_id", "block", "block_id", "id"})
    if (const auto found = std::ranges::find(columns, name, &Column::name); found != columns.end())
      return found - columns.begin();
  return std::nullopt;
}

/// Removes the apostrophe that keeps a spreadsheet from taking the text for a formula.
std::string unguarded(const std::string& text) {
  return text.starts_with('\'') && text.find_first_of("=+-@") == 1 ? text.substr(1) : text;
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
    if (column.title.empty() && i > 0 && !row[i].text.empty())
      row[i].place.fail(quote(row[i].text) + " has no header above it; add one, such as `note`");
    if (key.empty() || row[i].text.empty()) continue;
    if (map.find(key)) column.place.fail(fmt::format("a second column gives `{}`; remove or rename one", key));
    const bool is_text = is_listed(
        key, "name vehicle charger station workshop grid days leave return duties weather network order trips");
    std::string text = is_text ? row[i].text : table.quantity(row, i);
    // A count "per year" is still a count: only its proportion to the others matters.
    if (key == "vehicles") text = std::string(trim(text.substr(0, text.find('/'))));
    Node& value = map.add(key, {Type::scalar, row[i].place, text});
    value.key_place = column.place;
  }
  return map;
}

Table open(const Node& name, Files& files, const Table::IsHeader& is_header, const std::string& expected) {
  const auto [text, place] = files.read(name);
  Table table(text, place, is_header, expected);
  for (const int line : table.totals())
    files.warnings.push_back(place.at(line, 1).text() + ": skipped this row of totals");
  return table;
}

/// Turns a table's name into a list with a map for each row. The header is the row that has the `needed` keys.
Table insert_rows(Node& name, Files& files, KeyOf key_of, std::initializer_list<std::string_view> needed,
                  const std::string& expected) {
  const auto is_header = [&](const Columns& columns) {
    return std::ranges::all_of(needed, [&](std::string_view key) { return has_key(columns, key_of, key); });
  };
  Table table = open(name, files, is_header, expected);
  name.type = Type::list;
  for (const auto& row : table.rows()) name.children.push_back(row_as_map(table, row, key_of));
  return table;
}

}  // namespace

void insert_entries(const Node& file, Node& section, Files& files) {
  const auto is_header = [](const Columns& columns) { return has_key(columns, entry_key, "name"); };
  const Table table = open(file, files, is_header, "the column `name` and a column for each key");
  std::map<std::string, Place> earlier;
  for (const Node& entry : section.children) earlier.emplace(entry.key, entry.key_place);
  for (const auto& row : table.rows()) {
    Node entry = row_as_map(table, row, entry_key);
    const auto name = std::ranges::find(entry.children, "name", &Node::key);
    if (name == entry.children.end()) entry.place.fail("this row has no name; give it one");
    const std::string key = name->text;
    if (const auto [other, is_new] = earlier.emplace(key, name->place); !is_new)
      name->place.fail(
          fmt::format("{} is already defined at {}; remove or rename one", quote(key), other->second.text()));
    entry.children.erase(name);
    section.add(key, std::move(entry));
  }
}

void insert_charging_points(Node& name, Files& files) {
  insert_rows(name, files, point_key, {"vehicles", "outage"}, "the columns `vehicles` and `outage (h)`");
}

void insert_duties(Node& name, Files& files) {
  const Table table =
      insert_rows(name, files, duty_key, {"leave", "return"}, "the columns `leave`, `return` and `distance (km)`");
  const auto name_column = duty_name_column(table.columns());
  for (std::size_t i = 0; i < name.children.size(); ++i) {
    Node& duty = name.children[i];
    if (Node* trips = duty.find("trips")) trips->text = unguarded(trips->text);
    if (!name_column) continue;
    const Cell& cell = table.rows()[i][*name_column];
    if (cell.text.empty()) continue;
    duty.take("name");
    duty.add("name", {Type::scalar, cell.place, unguarded(cell.text)});
  }
}

}  // namespace evram::input
