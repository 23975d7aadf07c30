#include "sim/input/keys/supply_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/input/keys/law_reader.hpp"
#include "sim/input/keys/week_reader.hpp"
#include "sim/input/limits.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

namespace plant = model::plant;

/// The size of one unit of equipment, for prices that are given per kW or per kWh.
struct Size {
  double amount;
  std::string_view unit;
};

/// The price of one unit, from `3000` or `3000 /kW`.
double read_price(const Field& field, Size size) {
  if (field.quantity().is_number()) return field.number();
  return size.amount * field.in(fmt::format("/{}", size.unit));
}

/// The cost of one unit for an hour, from `50 /year` or `50 /kW/year`.
double read_hourly_cost(const Field& field, Size size) {
  if (field.quantity().is_rate()) return field.rate();
  return size.amount * field.in(fmt::format("/{}/year", size.unit)) / model::hours_per_year;
}

/// Whether the text ends in a unit of time that is longer than an hour.
bool names_long_time(const Field& field) {
  const std::optional<ValueWithUnit> unit =
      find_unit(field.text().substr(field.text().find_last_of(" /0123456789") + 1));
  return unit && unit->is_time() && unit->value > 1;
}

/// Reads a number whose unit is never converted, and may be left out. `units` are the ways to spell it.
double read_figure(const Field& field, std::initializer_list<std::string_view> units, double least, double most) {
  for (const std::string_view unit : units)
    if (lower_case(field.text()).ends_with(unit)) return field.number_of(unit, least, most);
  return field.within(least, most);
}

double read_azimuth(const Field& field) {
  constexpr std::array<std::string_view, 4> points{"north", "east", "south", "west"};
  const auto point = std::ranges::find(points, lower_case(field.text())) - points.begin();
  return point < 4 ? 90.0 * point : read_figure(field, {"°", "deg", "degrees"}, 0, 360);
}

/// The failures and repairs of one unit. A generator fails only while it runs.
model::BlockPtr read_block(const Field& field, int kind) {
  model::Part part{.clock = kind == plant::diesel ? model::Clock::use : model::Clock::calendar};
  field.read("failure", part.failure, read_law);
  field.read("repair", part.repair, read_law);
  if (is_never(part.repair))
    field.refuse({"cost"}, "this is the cost of each repair; add `repair`, or write `capital`");
  field.read("cost", part.cost, &Field::number);
  if (!field.find("failure") && !field.find("start_failure")) return std::make_shared<const model::Block>();
  return std::make_shared<const model::Block>(model::Block{.leaves = {{0, part}}, .causes = {plant::names[kind]}});
}

/// Reads the keys that every kind of equipment has.
model::Plant read_plant(const Field& field, int kind, Size size, int units = 1) {
  const double paid_units = size.amount > 0 ? units : 0;  // a size of 0 is free, so that a search may include "none"
  model::Plant plant;
  plant.block = read_block(field, kind);
  plant.units = std::max(units, 1);
  if (const auto capital = field.find("capital")) plant.capital = paid_units * read_price(*capital, size);
  plant.replacement = plant.capital;
  if (const auto replacement = field.find("replacement"))
    plant.replacement = paid_units * read_price(*replacement, size);

  // A generator's upkeep and life go by its hours of running, unless they are given in days or a longer unit.
  const auto is_by_running = [&](const Field& time) { return kind == plant::diesel && !names_long_time(time); };
  if (const auto upkeep = field.find("upkeep")) {
    double& cost = is_by_running(*upkeep) ? plant.running_upkeep : plant.upkeep;
    cost = paid_units * read_hourly_cost(*upkeep, size);
  }
  if (const auto life = field.find("life")) {
    if (life->positive_time() < 100) life->fail("this is too short for the life of equipment; write 100 h or more");
    double& hours = is_by_running(*life) ? plant.running_life : plant.life;
    hours = life->positive_time();
  }
  return plant;
}

/// Allows `keys`, and those of `read_plant`.
void allow_plant(const Field& field, std::vector<std::string> keys) {
  keys.insert(keys.end(), {"failure", "repair", "cost", "capital", "replacement", "upkeep", "life"});
  field.allow(keys);
}

double read_efficiency(const Field& field) {
  if (field.probability() < 0.01) field.fail("next to nothing would be left; write a share such as 90 %");
  return field.probability();
}

void read_solar(const Field& field, model::Supply& supply) {
  allow_plant(field, {"power", "derating", "tilt", "azimuth", "albedo", "temperature_coefficient"});
  model::Solar& solar = supply.solar;
  solar.power = field.require("power", "100 kW").in("kW");
  solar.azimuth = supply.weather->latitude < 0 ? 0 : 180;  // by default the panels face the equator
  field.read("derating", solar.derating, &Field::probability);
  if (solar.derating < 0.5)
    field.find("derating")->warn("this is the share that is left, not the loss; for a loss of 14 % write 86 %");
  field.read("albedo", solar.albedo, &Field::probability);
  if (const auto tilt = field.find("tilt")) solar.tilt = read_figure(*tilt, {"°", "deg", "degrees"}, 0, 90);
  field.read("azimuth", solar.azimuth, read_azimuth);
  if (const auto coefficient = field.find("temperature_coefficient"))
    solar.temperature_coefficient = read_figure(*coefficient, {"/°c", "/c", "/k"}, -0.02, 0.02);
  supply.plants[plant::solar] = read_plant(field, plant::solar, {solar.power, "kW"});
}

std::vector<model::Wind::Point> read_power_curve(const Field& field) {
  std::vector<model::Wind::Point> curve;
  for (const Field& item : field.items()) {
    const std::vector<Field> pair = item.items(2, "expected a speed and a power; write [12 m/s, 10 kW]");
    curve.push_back({pair[0].in("m/s"), pair[1].in("kW")});
    if (curve.size() > 1 && curve.back().speed <= curve[curve.size() - 2].speed)
      pair[0].fail("speeds must rise; put them in order");
  }
  if (curve.size() < 2)
    field.fail("a curve needs two points or more; write [[3 m/s, 0 kW], [12 m/s, 10 kW], [25 m/s, 10 kW]]");
  return curve;
}

void read_wind(const Field& field, model::Supply& supply) {
  allow_plant(field, {"curve", "hub_height", "count", "shear"});
  model::Wind& wind = supply.wind;
  wind.curve = read_power_curve(field.require("curve", "[[3 m/s, 0 kW], [12 m/s, 10 kW], [25 m/s, 10 kW]]"));
  wind.hub_height = field.require("hub_height", "24 m").positive_in("m");
  if (const auto shear = field.find("shear")) wind.shear = shear->within(0, 1);
  const int count = field.count_or(1, "count", 0, 100'000);
  const double rated = std::ranges::max(wind.curve, {}, &model::Wind::Point::power).power;
  supply.plants[plant::wind] = read_plant(field, plant::wind, {rated, "kW"}, count);
  if (count == 0) wind.curve.clear();
}

/// Reads the fuel curve and the tank. The generator already has its power.
void read_fuel(const Field& field, model::Diesel& diesel) {
  diesel.idle_fuel = 0.08 * diesel.power;
  diesel.fuel_slope = 0.25;
  if (const auto fuel = field.find("fuel")) {
    fuel->allow({"idle", "slope"});
    if (const auto idle = fuel->find("idle"))
      diesel.idle_fuel = idle->quantity().dimension.energy == 0 ? idle->in("L/h") : idle->in("L/kWh") * diesel.power;
    fuel->read_in("slope", diesel.fuel_slope, "L/kWh");
  }
  if (const auto tank = field.find("tank")) {
    diesel.tank = tank->positive_in("L");
    diesel.refill = read_law(field.require("refill", "{fixed: 24 h}"));
    if (diesel.tank < 1) tank->fail("write 1 L or more");
  } else {
    field.refuse({"refill"}, "without a `tank` fuel never runs out; add `tank: 500 L`, or remove this");
  }
  field.read_in("fuel_price", diesel.fuel_price, "/L");
  field.read_in("co2", diesel.co2, "kg/L");
}

void read_diesel(const Field& field, model::Supply& supply) {
  allow_plant(field, {"power", "start_failure", "minimum_load", "fuel", "tank", "refill", "fuel_price", "co2"});
  model::Diesel& diesel = supply.diesel;
  diesel.power = field.require("power", "200 kW").in("kW");
  field.read("start_failure", diesel.start_failure, &Field::probability);
  if (const auto least = field.find("minimum_load")) {
    diesel.minimum_load = least->part_of(diesel.power, "kW");
    if (diesel.minimum_load > diesel.power) least->fail("this is above the generator's power; lower it");
  }
  read_fuel(field, diesel);
  supply.plants[plant::diesel] = read_plant(field, plant::diesel, {diesel.power, "kW"});
}

void read_storage(const Field& field, model::Supply& supply) {
  allow_plant(field, {"capacity", "power", "efficiency", "reserve"});
  model::Storage& storage = supply.storage;
  storage.capacity = field.require("capacity", "200 kWh").in("kWh");
  storage.power = storage.capacity;  // by default it can empty in an hour
  field.read_in("power", storage.power, "kW");
  field.read("efficiency", storage.efficiency, read_efficiency);
  if (const auto reserve = field.find("reserve")) {
    storage.reserve = reserve->part_of(storage.capacity, "kWh");
    if (storage.reserve > storage.capacity) reserve->fail("this is above the capacity; lower it");
  }
  if (storage.capacity > 0 && storage.power > 1000 * storage.capacity)
    field.fail("this would empty in seconds; check its units");
  supply.plants[plant::storage] = read_plant(field, plant::storage, {storage.capacity, "kWh"});
}

void read_converter(const Field& field, model::Supply& supply) {
  allow_plant(field, {"power", "efficiency", "rectifier_efficiency"});
  model::Converter& converter = supply.converter;
  converter.power = field.require("power", "100 kW").in("kW");
  field.read("efficiency", converter.inverter, read_efficiency);
  converter.rectifier = converter.inverter;
  field.read("rectifier_efficiency", converter.rectifier, read_efficiency);
  supply.plants[plant::converter] = read_plant(field, plant::converter, {converter.power, "kW"});
}

void read_connection(const Field& station, model::Supply& supply) {
  station.read_in("grid_limit", supply.connection.limit, "kW");
  station.read_in("grid_co2", supply.connection.co2, "kg/kWh");
  const auto costs = station.find("cost");
  if (!costs) return;
  if (!supply.connection.exists)
    costs->refuse({"energy", "sell"}, "this station has no grid to trade with; remove this");
  costs->read("sell", supply.connection.sell, read_tariff);
  if (const auto discount = costs->find("discount")) supply.discount = read_figure(*discount, {"/year"}, 0, 1);
  if (const auto years = costs->find("years")) supply.years = read_figure(*years, {"years", "year"}, 1, 200);
}

}  // namespace

std::optional<model::Supply> read_supply(const Field& station, bool off_grid, Weathers& weathers) {
  const auto has = [&](std::string_view key) { return station.find(key).has_value(); };
  const bool needs_weather = has("solar") || has("wind");
  const bool generates = needs_weather || has("diesel");
  if (off_grid && !generates)
    station.find("grid")->fail("this station has no power at all; add `solar`, `wind` or `diesel`");
  if (off_grid) station.refuse({"grid_limit", "grid_co2"}, "this station has no grid; remove this, or give it one");
  if (!has("solar") && !has("storage"))
    station.refuse({"converter"}, "a converter serves `solar` or `storage`; add one, or remove this");
  if (!needs_weather && has("weather")) station.find("weather")->warn("without `solar` or `wind` this has no effect");
  if (!generates && !has("storage") && !has("grid_limit") && !has("grid_co2")) return std::nullopt;

  model::Supply supply{.connection = {.exists = !off_grid}};
  if (needs_weather)
    supply.weather =
        weathers.read(station.require("weather", "{latitude: 36, irradiation: 4.3 kWh/m2/day, wind: 4 m/s}"),
                      station.key(), has("solar"), has("wind"));
  constexpr std::array readers{read_solar, read_wind, read_diesel, read_storage, read_converter};  // by kind
  static_assert(readers.size() == plant::count);
  for (int kind = 0; kind < plant::count; ++kind)
    if (const auto field = station.find(plant::names[kind])) readers[kind](*field, supply);
  read_connection(station, supply);
  if (off_grid && !needs_weather && has("storage") && supply.diesel.minimum_load == 0)
    station.find("storage")->warn(
        "a generator follows the load, so nothing will refill this; add `solar`, `wind` or a `minimum_load`");
  return supply;
}

bool is_priced(const model::Supply& supply) {
  const auto costs_money = [](const std::optional<model::Plant>& plant) {
    if (!plant) return false;
    return plant->capital + plant->replacement + plant->upkeep + plant->running_upkeep > 0 ||
           has_part_costs(*plant->block);
  };
  return supply.diesel.fuel_price > 0 || std::ranges::any_of(supply.plants, costs_money);
}

}  // namespace evram::input
