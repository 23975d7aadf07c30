#include "sim/input/gtfs/options.hpp"

#include "sim/input/text/field.hpp"
#include "sim/input/text/numeral.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input::gtfs {
namespace {

void read_date(const Field& value, Selection& selection) {
  selection.date = to_date(value.text());
  selection.date_place = value.place();
  if (!selection.date) value.fail(quote(value.text()) + " is not a date; write year, month and day, as in 2022-01-12");
}

void add_wanted(const Field& value, std::vector<Wanted>& wanted) {
  const std::vector<Field> items = value.one_or_more();
  if (items.empty()) value.fail("the list is empty; name one, or remove the key to take them all");
  for (const Field& item : items) wanted.push_back({item.text(), item.place()});
}

/// Reads a list of latitude and longitude, or one text with a comma between them, or else the ID of a stop.
void read_depot(const Field& value, Rules& rules) {
  constexpr std::string_view remedy = "write a stop's ID, or latitude and longitude in degrees, as [52.37, 4.89]";
  std::string text;
  if (value.is_list()) {
    const std::vector<Field> both = value.items(2, remedy);
    text = both[0].text() + "," + both[1].text();
  } else {
    text = value.text();
  }
  const std::size_t comma = text.find(',');
  if (comma == std::string::npos) {
    rules.depot_stop = {text, value.place()};
    return;
  }
  std::erase_if(text, [](char c) { return c == '[' || c == ']' || c == ' '; });
  const auto latitude = to_number(text.substr(0, text.find(',')));
  const auto longitude = to_number(text.substr(text.find(',') + 1));
  if (!latitude || !longitude || std::abs(*latitude) > 90 || std::abs(*longitude) > 180) value.fail(remedy);
  rules.depot = {*latitude, *longitude};
}

double read_speed(const Field& value) {
  const double speed = value.in("km/h");
  if (speed < 1 || speed > 200) value.fail("write a speed from 1 km/h to 200 km/h");
  return speed;
}

int read_seconds(const Field& value) {
  constexpr double most_hours = 48;
  if (value.time() > most_hours) value.fail("write 48 h at most");
  return static_cast<int>(std::lround(value.time() * 3600));
}

}  // namespace

const std::vector<std::string>& option_keys() {
  static const std::vector<std::string> keys{"date",   "agency",         "route",     "depot",
                                             "detour", "deadhead_speed", "split_gap", "layover"};
  return keys;
}

void read_option(std::string_view key, const Field& value, Options& options) {
  if (key == "date") read_date(value, options.selection);
  if (key == "agency") add_wanted(value, options.selection.agencies);
  if (key == "route") add_wanted(value, options.selection.routes);
  if (key == "depot") read_depot(value, options.rules);
  if (key == "detour") options.rules.detour = value.within(1, 10);
  if (key == "deadhead_speed") options.rules.speed = read_speed(value);
  if (key == "split_gap") options.rules.split_gap = read_seconds(value);
  if (key == "layover") options.rules.layover = read_seconds(value);
}

}  // namespace evram::input::gtfs
