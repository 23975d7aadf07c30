#include "sim/input/files/feeds.hpp"

#include "sim/input/gtfs/archive.hpp"
#include "sim/input/gtfs/week.hpp"
#include "sim/input/keys/parameters_reader.hpp"
#include "sim/input/text/field.hpp"

namespace evram::input {
namespace {

using Type = Node::Type;

/// Lets a feed's options be given by parameters, and notes in `files` when one is.
void offer_parameters(const Node& document, Context& context, Files& files) {
  const Node* section = document.find("parameters");
  if (!section) return;
  define_parameters(Field(*section, "parameters", context).entries(), context);
  context.parameters.value = [value = context.parameters.value, &files](const std::string& name) {
    files.depend_on_parameters = true;
    return value(name);
  };
}

model::ImportedWeek import_week(const Field& duties, Files& files) {
  if (!duties.find("gtfs"))
    duties.fail("expected a list of duties in brackets, a CSV file, or {gtfs: feed.zip, date: 2022-01-12}");
  std::vector<std::string> keys = gtfs::option_keys();
  keys.insert(keys.begin(), "gtfs");
  duties.allow(keys);
  gtfs::Options options;
  options.selection.date_place = duties.place();
  for (const std::string& key : gtfs::option_keys())
    if (const auto value = duties.find(key)) gtfs::read_option(key, *value, options);
  const Field name = *duties.find("gtfs");
  const std::filesystem::path path = files.find(name.text());
  for (const std::filesystem::path& file : gtfs::files_of(path)) files.opened.push_back(file);
  return gtfs::make_week(files.feeds->get(path, name.place(), options.selection), options.rules);
}

Node as_map(const model::ImportedDuty& duty, const Place& place) {
  Node map{Type::map, place};
  map.add("name", {Type::scalar, place, duty.name});
  map.add("days", {Type::scalar, place, duty.days_text()});
  map.add("leave", {Type::scalar, place, model::clock_text(duty.leave)});
  map.add("return", {Type::scalar, place, model::clock_text(duty.back)});
  map.add("distance", {Type::scalar, place, duty.km_text() + " km"});
  map.add("trips", {Type::scalar, place, duty.trips_text()});
  return map;
}

}  // namespace

void insert_feeds(Node& document, Files& files) {
  Node* fleets = document.find("fleets");
  if (!fleets) return;
  for (Node& fleet : fleets->children) {
    Node* duties = fleet.find("duties");
    if (!duties || duties->type != Type::map) continue;
    Context context;
    offer_parameters(document, context, files);
    const model::ImportedWeek week = import_week(Field(*duties, "fleets." + fleet.key + ".duties", context), files);
    files.warnings.insert(files.warnings.end(), week.remarks.warnings.begin(), week.remarks.warnings.end());
    duties->type = Type::list;
    duties->children.clear();
    for (const model::ImportedDuty& duty : week.duties) duties->children.push_back(as_map(duty, duties->place));
  }
}

}  // namespace evram::input
