#include "sim/input/keys/station_reader.hpp"

#include "sim/input/keys/battery_reader.hpp"
#include "sim/input/keys/law_reader.hpp"
#include "sim/input/keys/replay_reader.hpp"
#include "sim/input/keys/supply_reader.hpp"
#include "sim/input/keys/week_reader.hpp"
#include "sim/input/limits.hpp"

namespace evram::input {
namespace {

constexpr std::string_view needs_power =
    "this needs the chargers' power; add `power: 50 kW` or the like to the station";

template <class T>
std::shared_ptr<const T> shared(T value) {
  return std::make_shared<const T>(std::move(value));
}

model::Power read_power(const Field& field, const Field& charger_power) {
  model::Power power;
  power.charger = charger_power.positive_in("kW");
  if (const auto limit = field.find("site_limit")) power.site_limit = limit->positive_in("kW");
  if (const auto losses = field.find("losses")) {
    power.efficiency = 1 - losses->probability();
    if (power.efficiency < 0.01)
      losses->fail("next to nothing would reach the vehicle; write the share lost, such as 8 %");
  }
  if (const auto taper = field.find("taper")) power.taper = read_taper(*taper, power.charger);
  if (const auto sharing = field.find("sharing"))
    power.sharing = static_cast<model::Sharing>(sharing->choice({"equal", "in_order"}));
  return power;
}

/// Reads what each visitor comes for: a time, an energy or both. `charge` may be either, and its unit tells which.
void read_needs(const Field& field, bool has_power, model::Visitors& visitors) {
  const auto energy = field.find("energy");
  const auto charge = energy ? field.find("charge") : field.require("charge", "1 h");
  const bool charge_is_energy = charge && charge->is_scalar() && charge->quantity().dimension == Dimension{.energy = 1};
  if (charge_is_energy)
    field.refuse({"energy"}, "`charge` already gives the energy; remove one, or make `charge` a time");
  if (charge && !charge_is_energy) visitors.stay = read_finite_law(*charge);
  if (const auto amount = charge_is_energy ? charge : energy) {
    if (!has_power) amount->fail(needs_power);
    visitors.energy = read_amount(*amount, "kWh");
  }
}

model::Visitors read_visitors(const Field& field, const Field& arrivals, bool has_power) {
  model::Visitors visitors;
  if (const auto log = arrivals.find("replay")) {
    arrivals.allow({"replay"});
    field.refuse({"charge", "energy"}, "the log gives this; remove either it or `replay`");
    read_replayed_visits(*log, has_power, visitors);
  } else {
    visitors.arrivals = read_arrivals(arrivals);
    read_needs(field, has_power, visitors);
  }
  if (const auto room = field.find("waiting_room"))
    visitors.waiting_room = static_cast<int>(room->count(0, limits::units));
  field.read("patience", visitors.patience, read_law);
  field.read("start_failure", visitors.start_failure, &Field::probability);
  visitors.attempts = field.count_or(visitors.attempts, "attempts", 1, 100);
  return visitors;
}

model::UptimeRules read_rules(const Field& field) {
  model::UptimeRules rules;
  field.read("network", rules.network, &Field::text);
  if (const auto targets = field.find("uptime_targets")) {
    targets->allow({"port", "network"});
    targets->read("port", rules.port, &Field::probability);
    targets->read("network", rules.average, &Field::probability);
  }
  return rules;
}

model::StationPrices read_prices(const Field& field, const model::Station& station) {
  model::StationPrices prices;
  field.read_in("revenue", prices.revenue, "/kWh");
  const auto costs = field.find("cost");
  if (!costs) return prices;
  costs->allow({"energy", "repair", "lost_customer", "sell", "years", "discount"});
  if (!station.power) costs->refuse({"energy"}, needs_power);
  if (!station.visitors)
    costs->refuse({"lost_customer"}, "this station has no customers to lose; add `arrivals`, or remove this");
  if (!station.supply)
    costs->refuse({"sell", "years", "discount"},
                  "this is for a station's own power; add `solar` or the like, or remove this");
  costs->read("energy", prices.energy, read_tariff);
  costs->read("repair", prices.repair, &Field::rate);
  costs->read("lost_customer", prices.lost_customer, &Field::number);
  return prices;
}

}  // namespace

const std::vector<std::string>& station_keys() {
  static const std::vector<std::string> keys{
      "chargers", "charger",   "grid",           "workshop",   "order",   "power",        "site_limit", "losses",
      "taper",    "sharing",   "arrivals",       "charge",     "energy",  "waiting_room", "patience",   "start_failure",
      "attempts", "network",   "uptime_targets", "cost",       "revenue", "solar",        "wind",       "diesel",
      "storage",  "converter", "weather",        "grid_limit", "grid_co2"};
  return keys;
}

void read_station(const Field& field, bool off_grid, Weathers& weathers, model::Station& station) {
  if (const auto order = field.find("order"))
    station.order = static_cast<model::Order>(order->choice({"first_come", "earliest_departure", "lowest_charge"}));
  if (const auto power = field.find("power")) {
    station.power = shared(read_power(field, *power));
  } else {
    field.refuse({"site_limit", "losses", "taper", "sharing", "revenue", "solar", "wind", "diesel", "storage",
                  "converter", "grid_limit", "grid_co2"},
                 needs_power);
  }
  if (const auto arrivals = field.find("arrivals")) {
    station.visitors = shared(read_visitors(field, *arrivals, station.power != nullptr));
  } else {
    field.refuse({"charge", "energy", "waiting_room", "patience", "start_failure", "attempts"},
                 "this is for the public; add `arrivals: 3 /h` or the like, or remove it");
  }
  if (station.visitors || field.find("network") || field.find("uptime_targets"))
    station.rules = shared(read_rules(field));
  if (std::optional<model::Supply> supply = read_supply(field, off_grid, weathers))
    station.supply = shared(std::move(*supply));
  if (field.find("cost") || field.find("revenue") || has_part_costs(*station.charger) ||
      (station.supply && is_priced(*station.supply)))
    station.prices = shared(read_prices(field, station));
}

}  // namespace evram::input
