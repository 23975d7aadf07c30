#include "sim/input/keys/fleet_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "sim/input/keys/battery_chains_reader.hpp"
#include "sim/input/keys/battery_reader.hpp"
#include "sim/input/keys/law_reader.hpp"
#include "sim/input/keys/week_reader.hpp"
#include "sim/input/limits.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

void read_watch_prices(const Field& field, const model::Block& vehicle, model::Prices& prices) {
  for (const Field& watch : field.entries()) {
    const auto found = std::ranges::find(vehicle.watches, watch.key());
    if (found == vehicle.watches.end())
      watch.fail_at_key(
          fmt::format("the vehicle has no watch {}; {}", quote(watch.key()), suggest(watch.key(), vehicle.watches)));
    prices.watch[found - vehicle.watches.begin()] = watch.rate();
  }
}

void read_costs(const Field& field, const model::Fleet& fleet, model::Prices& prices) {
  field.refuse({"energy"}, "energy is bought by the station; move this under its `cost`");
  field.allow({"repair", "watch", "missed_duty"});
  if (const auto repair = field.find("repair")) {
    prices.repair = repair->rate();
    if (!model::has_repairable_part(*fleet.vehicle))
      repair->warn(
          "no part of this vehicle is repaired, so this costs nothing; price a machine's states under `watch`");
  }
  if (const auto watches = field.find("watch")) read_watch_prices(*watches, *fleet.vehicle, prices);
  if (!fleet.timetable) field.refuse({"missed_duty"}, "this fleet has no duties to miss; add `duties`, or remove this");
  field.read("missed_duty", prices.missed_duty, &Field::number);
}

bool pays_for_packs(const model::Fleet& fleet) {
  if (fleet.ageing && fleet.ageing->cost + fleet.ageing->failure_cost > 0) return true;
  return fleet.timetable && fleet.timetable->battery.fade && fleet.timetable->battery.fade->cost > 0;
}

/// Gives nothing for a fleet that neither earns nor costs anything.
std::optional<model::Prices> read_prices(const Field& field, const model::Fleet& fleet) {
  const auto revenue = field.find("revenue");
  const auto costs = field.find("cost");
  if (!revenue && !costs && !model::has_part_costs(*fleet.vehicle) && !pays_for_packs(fleet)) return std::nullopt;
  model::Prices prices;
  if (revenue) prices.revenue = revenue->rate();
  prices.watch.resize(fleet.vehicle->watches.size());
  if (costs) read_costs(*costs, fleet, prices);
  return prices;
}

/// Reads the times to discharge and to charge, for a fleet that has neither duties nor a ladder.
void read_cycle(const Field& field, model::Fleet& fleet) {
  const auto discharge = field.find("discharge");
  const auto charge = field.find("charge");
  if (charge) fleet.charge = read_law(*charge);
  if (!discharge) {
    if (charge || fleet.station)
      field.warn("without `discharge` these vehicles never need charge; add `discharge: 8 h` or the like");
    return;
  }
  fleet.discharge = read_law(*discharge);
  const Field required_charge = field.require("charge", "90 min");
  if (model::is_never(fleet.charge))
    required_charge.fail("a charge at the rate 0 never ends; write a time or a rate above 0");
}

/// The index of the duty's name in `names`, to which a new name is added; -1 if it has none.
int name_number(const Field& duty, std::vector<std::string>& names, std::map<std::string, int>& numbers) {
  const std::string name = duty_name(duty);
  if (name.empty()) return -1;
  const auto [entry, is_new] = numbers.emplace(name, names.size());
  if (is_new) names.push_back(name);
  return entry->second;
}

void read_duties(const Field& list, model::Timetable& timetable) {
  std::vector<std::pair<model::Duty, int>> duties;  // each with the index of its name
  std::map<std::string, int> name_numbers;
  std::int64_t weekly_count = 0;
  for (const Field& item : list.items()) {
    item.allow({"leave", "return", "distance", "count", "days", "name", "trips"});
    if (const auto trips = item.find("trips"))
      for (const Field& trip : trips->one_or_more()) trip.text();  // checks the form; the model has no use for trips
    const Period period = read_period(item, "leave", "return");
    const double distance = item.require("distance", "200 km").in("km");
    const int count = item.count_or(1, "count", 0, limits::units);
    weekly_count += count * std::ssize(period.starts);
    if (weekly_count > limits::timers)
      item.fail(fmt::format("this makes more than the limit of {} duties a week; split the fleet", limits::timers));
    if (count == 0) continue;
    const int name = name_number(item, timetable.duty_names, name_numbers);
    for (const double leave : period.starts) duties.push_back({{leave, period.length, distance, count}, name});
  }
  if (duties.empty())
    list.fail(R"(there is no duty; add {leave: "06:00", return: "22:00", distance: 200 km} or the like)");
  std::ranges::sort(duties, {}, [](const auto& named) {
    const auto& [duty, name] = named;
    return std::tuple(duty.leave, -duty.distance, duty.length, duty.count, name);
  });
  for (const auto& [duty, name] : duties) {
    timetable.duties.push_back(duty);
    timetable.name_by_duty.push_back(name);
  }
}

/// The mean power of a vehicle while it is on the road, in kW.
double driving_power(const model::Timetable& timetable) {
  return mean(timetable.consumption) * timetable.weekly(&model::Duty::distance) /
         timetable.weekly(&model::Duty::length);
}

/// In kWh/km. It may also be given as the distance for a kWh, as in "0.6 mi/kWh".
model::Law read_consumption(const Field& field) {
  const bool is_economy = field.is_scalar() && field.quantity().dimension == one_of("km/kWh").dimension;
  return is_economy ? model::Fixed{1 / field.positive_in("km/kWh")} : read_amount(field, "kWh/km");
}

model::Timetable read_timetable(const Field& field, const model::Station* station) {
  field.refuse({"discharge", "charge"},
               "with `duties`, the battery and the charger's power decide this; remove either it or the duties");
  const Field battery = field.require("battery", "{capacity: 300 kWh}");
  battery.refuse({"ladder"}, "a ladder has no kWh to meet duties with; give a `capacity`, or remove the duties");
  model::Timetable timetable;
  timetable.consumption = read_consumption(field.require("consumption", "1.2 kWh/km"));
  if (const auto season = field.find("consumption_by_month")) timetable.season = read_monthly(*season, &Field::number);
  read_duties(field.require("duties", R"([{leave: "06:00", return: "22:00", distance: 200 km}])"), timetable);
  field.read("tolerated_delay", timetable.tolerated_delay, &Field::time);
  if (timetable.tolerated_delay > model::hours_per_week) field.find("tolerated_delay")->fail("write a week at most");
  if (station && !station->power)
    field.find("station")->fail(
        "a battery needs to know the chargers' power; add `power: 50 kW` or the like to this station");
  timetable.battery =
      read_battery(battery, driving_power(timetable), station ? station->power->charger : model::unlimited);
  return timetable;
}

void read_without_duties(const Field& field, model::Fleet& fleet) {
  constexpr std::string_view needs_duties =
      "this needs `duties`; add them, or give `discharge` and `charge` as times instead";
  field.refuse({"consumption", "consumption_by_month", "tolerated_delay"}, needs_duties);
  const auto battery = field.find("battery");
  if (battery) {
    battery->refuse({"capacity", "reserve", "power", "fade", "cell"}, needs_duties);
    battery->allow({"ladder", "ageing"});
  }
  const auto ladder = battery ? battery->find("ladder") : std::nullopt;
  if (!ladder) {
    read_cycle(field, fleet);
    return;
  }
  field.refuse({"discharge", "charge"}, "the battery's ladder decides this; remove either it or the ladder");
  fleet.ladder = std::make_shared<const model::Ladder>(read_ladder(*ladder));
}

}  // namespace

std::string duty_name(const Field& duty) {
  const auto name = duty.find("name");
  return name && name->is_scalar() ? printable(name->text()) : "";
}

const std::vector<std::string>& fleet_keys() {
  static const std::vector<std::string> keys{"size",    "vehicle",        "discharge",   "charge",
                                             "station", "workshop",       "required",    "revenue",
                                             "cost",    "battery",        "consumption", "consumption_by_month",
                                             "duties",  "tolerated_delay"};
  return keys;
}

void read_fleet(const Field& field, const model::Station* station, model::Fleet& fleet) {
  const auto battery = field.find("battery");
  if (const auto ageing = battery ? battery->find("ageing") : std::nullopt) {
    battery->refuse({"fade"}, "`ageing` already decides when packs are replaced; remove one of them");
    fleet.ageing = std::make_shared<const model::Ageing>(read_ageing(*ageing));
  }
  if (field.find("duties")) {
    fleet.timetable = std::make_shared<const model::Timetable>(read_timetable(field, station));
  } else {
    read_without_duties(field, fleet);
  }
  if (const auto required = field.find("required")) fleet.required = static_cast<int>(required->count(1, fleet.size));
  fleet.prices = read_prices(field, fleet);
}

}  // namespace evram::input
