#include "sim/input/keys/battery_reader.hpp"

#include <algorithm>
#include <cmath>

#include "sim/input/keys/pack_reader.hpp"

namespace evram::input {
namespace {

double positive_share(const Field& field) {
  if (field.probability() < 1e-6) field.fail("at no power the charge would never end; write a share above 0");
  return field.probability();
}

/// Approximates, in steps of constant power, a power that falls in a straight line as the charge rises. Each step has
/// the logarithmic mean of the powers at its ends, so that crossing it takes exactly as long as on the line.
std::vector<model::Band> linear_taper(const Field& field, double power) {
  field.allow({"from", "to"});
  const double from = field.require("from", "80 %").probability();
  const double to = positive_share(field.require("to", "20 %"));
  if (from == 1 || to == 1) return {{1, power}};
  constexpr int steps = 8;
  std::vector<model::Band> bands;
  if (from > 0) bands.push_back({from, power});
  for (int step = 1; step <= steps; ++step) {
    const double start_share = std::pow(to, (step - 1.0) / steps);  // of full power
    const double end_share = std::pow(to, 1.0 * step / steps);
    const double top = std::lerp(from, 1.0, (1 - end_share) / (1 - to));
    bands.push_back({top, power * (start_share - end_share) / std::log(start_share / end_share)});
  }
  bands.back().top = 1;
  return bands;
}

model::Fade read_fade(const Field& field) {
  field.allow({"calendar", "exponent", "cycle", "replace_at", "age", "cost"});
  model::Fade fade;
  if (const auto calendar = field.find("calendar"))
    fade.calendar = calendar->quantity().is_number() ? calendar->probability() : calendar->in("/year");
  if (const auto exponent = field.find("exponent")) fade.exponent = exponent->within(0.1, 4);
  field.read("cycle", fade.cycle, &Field::probability);
  field.read("replace_at", fade.replace_at, &Field::probability);
  if (fade.replace_at == 1)
    field.find("replace_at")->fail("a new pack would be replaced at once; write 80 % or the like");
  field.read("age", fade.age, &Field::time);
  field.read("cost", fade.cost, &Field::number);
  return fade;
}

}  // namespace

std::vector<model::Band> read_taper(const Field& field, double power) {
  if (!field.is_list()) return linear_taper(field, power);
  std::vector<model::Band> bands{{1, power}};
  double previous = 0;
  for (const Field& item : field.items()) {
    const std::vector<Field> pair =
        item.items(2, "expected a charge and the share of power from there on; write [80 %, 50 %]");
    const double from = pair[0].probability();
    if (from <= previous || from >= 1) pair[0].fail("charges must rise, between 0 and 100 %; put them in order");
    previous = from;
    bands.back().top = from;
    bands.push_back({1, power * positive_share(pair[1])});
  }
  return bands;
}

model::Battery read_battery(const Field& field, double driving_power, double charger_power) {
  field.allow({"capacity", "reserve", "power", "fade", "ageing", "ladder", "cell", "series", "parallel", "temperature",
               "current"});
  const auto power_limit = field.find("power");
  const double power = power_limit ? power_limit->positive_in("kW") : model::unlimited;
  if (std::min(power, charger_power) == model::unlimited)
    field.fail("nothing says how fast this charges; give the fleet a `station`, or add `power: 50 kW` here");
  if (!field.find("cell"))
    field.refuse({"series", "parallel", "temperature", "current"},
                 "this is for a cell model; add `cell: cell.yaml`, or remove it");
  model::Battery battery{.curve = {{1, power}}};
  if (field.find("cell")) {
    battery = read_pack(field, driving_power, std::min(power, charger_power));
  } else {
    battery.capacity = field.require("capacity", "300 kWh").positive_in("kWh");
  }
  if (const auto reserve = field.find("reserve")) {
    battery.reserve = reserve->part_of(battery.capacity, "kWh");
    if (battery.reserve >= battery.capacity)
      reserve->fail("this leaves nothing to drive on; make it less than the capacity");
  }
  field.read("fade", battery.fade, read_fade);
  return battery;
}

}  // namespace evram::input
