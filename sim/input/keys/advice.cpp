#include "sim/input/keys/advice.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "sim/input/keys/fleet_reader.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

using model::hours_per_week;

/// No more than this share of the time is a block up in the long run, if it is always in use.
double best_share(const model::Block& block) {
  double best = 1;
  if (!is_series(block) || has_maintenance(block)) return best;
  for (const auto& [cause, part, machine] : block.leaves) {
    double up = mean(part.failure), down = mean(part.repair);
    if (machine && machine->is_timetable) {
      const model::Cycle cycle = cycle_of(*machine);
      up = cycle.hours - cycle.down_hours, down = cycle.down_hours;
    }
    if (std::isfinite(up + down)) best = std::min(best, up / (up + down));
  }
  return best;
}

/// The most chargers that can be delivering, on average.
double most_busy(const model::Station& station, const model::Scenario& scenario) {
  const double grid = station.grid && !station.supply ? best_share(*scenario.grids[*station.grid].block) : 1;
  const double own = best_share(*station.charger);
  return station.chargers * (has_use_clock(*station.charger) ? std::min(own, grid) : own * grid);
}

/// The most kW that can be delivered, on average.
double most_power(const model::Station& station, const model::Scenario& scenario) {
  const model::Supply supply = station.supply ? *station.supply : model::Supply();
  const bool generates = supply.weather || supply.has(model::plant::diesel);
  const double grid = station.grid && !generates ? best_share(*scenario.grids[*station.grid].block) : 1;
  const double site = station.power->site_limit * (station.supply ? 1 : grid);
  const double drawn = generates ? site : std::min(site, supply.connection.limit * grid);
  return std::min(most_busy(station, scenario) * station.power->charger, drawn * station.power->efficiency);
}

const char* remedy_for(const model::Station& station) {
  const model::Power& power = *station.power;
  return power.site_limit * power.efficiency < station.chargers * power.charger ? "raise `site_limit`"
                                                                                : "add chargers or power";
}

void check_queue(const Field& field, const model::Station& station, const model::Scenario& scenario) {
  const model::Visitors& visitors = *station.visitors;
  if (visitors.waiting_room || !is_never(visitors.patience) || !visitors.log.empty()) return;
  const auto check = [&](double load, double most, std::string_view unit) {
    const bool overloaded = load >= most * (1 - 1e-12);
    if (overloaded)
      field.find("arrivals")
          ->warn(fmt::format("these need {} {} on average, and the station can give {}, so the queue must grow without "
                             "bound; enlarge it, or add a `waiting_room` or `patience`",
                             rounded(load), unit, rounded(most)));
    return overloaded;
  };
  const double rate = visitors.arrivals.mean() * (1 - std::pow(visitors.start_failure, visitors.attempts));
  if (!is_never(visitors.stay) && check(rate * mean(visitors.stay), most_busy(station, scenario), "chargers")) return;
  if (station.power)
    check(rate * std::min(mean(visitors.energy), mean(visitors.stay) * station.power->charger),
          most_power(station, scenario), "kW");
}

/// The most duties that are on the road at once, in any week but the first.
std::int64_t most_at_once(const model::Timetable& timetable) {
  std::map<std::int64_t, std::int64_t> changes;  // by second
  for (const double week : {0.0, hours_per_week}) {
    for (const model::Duty& duty : timetable.duties) {
      if (duty.length <= timetable.tolerated_delay) continue;
      changes[std::llround((week + duty.leave + timetable.tolerated_delay) * 3600)] += duty.count;
      changes[std::llround((week + duty.leave + duty.length) * 3600)] -= duty.count;
    }
  }
  std::int64_t now = 0, most = 0;
  for (const auto& [second, change] : changes) most = std::max(most, now += change);
  return most;
}

struct LongDuty {
  std::string label;  // its name in quotes, or else its number in the list
  double energy;
};

/// Those that take more than `most` kWh, the longest first. Duties that share a name count as one.
std::vector<LongDuty> duties_above(double most, const std::vector<Field>& duties, double consumption) {
  std::vector<LongDuty> found;
  std::map<std::string, std::size_t> places;
  for (std::size_t i = 0; i < duties.size(); ++i) {
    const double energy = duties[i].find("distance")->in("km") * consumption;
    if (energy <= most * (1 + 1e-12)) continue;
    const std::string name = duty_name(duties[i]);
    const std::size_t place = name.empty() ? found.size() : places.emplace(name, found.size()).first->second;
    if (place == found.size()) found.push_back({name.empty() ? fmt::format("item {}", i) : quote(printable(name)), 0});
    found[place].energy = std::max(found[place].energy, energy);
  }
  std::ranges::stable_sort(found, std::greater(), &LongDuty::energy);
  return found;
}

std::string labels_of(const std::vector<LongDuty>& duties) {
  constexpr std::size_t most_shown = 100;
  std::string text = duties.front().label;
  for (std::size_t i = 1; i < std::min(duties.size(), most_shown); ++i) text += ", " + duties[i].label;
  return duties.size() > most_shown ? fmt::format("{} and {} more", text, duties.size() - most_shown) : text;
}

/// One warning for all the duties that are too long.
void check_range(const Field& list, const model::Timetable& timetable) {
  const model::Battery& battery = timetable.battery;
  const double health = battery.fade ? battery.fade->health(battery.fade->age, 0) : 1;
  const bool stays_faded = health < 1 && health > battery.fade->replace_at;
  const double usable = battery.capacity * (stays_faded ? health : 1) - battery.reserve;
  const double lightest = std::ranges::min(timetable.season), heaviest = std::ranges::max(timetable.season);
  const std::vector<LongDuty> duties = duties_above(usable, list.items(), mean(timetable.consumption) * heaviest);
  if (duties.empty()) return;
  const bool is_certain = std::holds_alternative<model::Fixed>(timetable.consumption) && !stays_faded;
  const bool all_year = duties.back().energy * lightest > usable * heaviest;
  const std::string verdict =
      fmt::format("can {} be met{}", is_certain ? "never" : "seldom", all_year ? "" : " in the worst month");
  const std::string supply =
      fmt::format("a full battery gives {}{}", rounded(usable), stays_faded ? " at the age at which it starts" : "");
  const std::string most = rounded(duties.front().energy);
  if (duties.size() == 1) {
    list.warn(fmt::format("{} {}: it takes {} kWh, and {}; shorten it, or enlarge the battery", duties[0].label,
                          verdict, most, supply));
  } else {
    list.warn(
        fmt::format("{} duties {}: they take up to {} kWh, and {}; shorten them, or enlarge the battery. From the "
                    "longest, they are {}",
                    duties.size(), verdict, most, supply, labels_of(duties)));
  }
}

void check_duties(const Field& field, const model::Fleet& fleet) {
  const model::Timetable& timetable = *fleet.timetable;
  check_range(*field.find("duties"), timetable);
  if (const std::int64_t most = most_at_once(timetable); most > fleet.size)
    field.find("duties")->warn(fmt::format(
        "{} duties are on the road at once, so some can never be met by {} vehicles; raise `size`", most, fleet.size));
}

double mean_power(const model::Timetable& timetable) {
  return timetable.weekly(&model::Duty::distance) * mean(timetable.consumption) * std::ranges::min(timetable.season) /
         hours_per_week;
}

/// A vehicle charges only while it is not on the road.
void check_time_to_charge(const Field& field, const model::Fleet& fleet, const model::Scenario& scenario) {
  const model::Timetable& timetable = *fleet.timetable;
  const double parked = fleet.size * hours_per_week - timetable.weekly(&model::Duty::length);
  double power = std::ranges::max(timetable.battery.curve, {}, &model::Band::power).power;
  if (fleet.station) power = std::min(power, scenario.stations[*fleet.station].power->charger);
  const double need = 24 * mean_power(timetable), most = 24 * power * parked / hours_per_week;
  if (parked >= 0 && need > most * (1 + 1e-12))
    field.find("duties")->warn(
        fmt::format("these take {} kWh a day, and there is time between them to charge {}, so some can never be met; "
                    "add vehicles or power",
                    rounded(need), rounded(most)));
}

/// Where a link is left out, the default is a perfect charger or a repair without a wait, which would hide the slip.
void check_links(const Subjects& fields, const model::Scenario& scenario) {
  std::vector<bool> visited(scenario.stations.size()), called(scenario.workshops.size());
  const model::Fleet* homeless = nullptr;
  for (const model::Fleet& fleet : scenario.fleets) {
    if (fleet.station) visited[*fleet.station] = true;
    if (fleet.workshop) called[*fleet.workshop] = true;
    if (fleet.needs_charge() && !fleet.station) homeless = &fleet;
  }
  for (const model::Station& station : scenario.stations)
    if (station.workshop) called[*station.workshop] = true;
  for (std::size_t i = 0; i < called.size(); ++i)
    if (!called[i])
      fields.workshops[i].warn(fmt::format("nothing is repaired here; add `workshop: {}` to a fleet or station",
                                           scenario.workshops[i].name));
  for (std::size_t i = 0; homeless && i < visited.size(); ++i)
    if (!visited[i] && !scenario.stations[i].visitors)
      return fields.stations[i].warn(
          fmt::format("nothing charges here, while {} has perfect chargers of its own; add `station: {}` to it",
                      quote(homeless->name), scenario.stations[i].name));
}

/// A grid may be studied alone, so an unused one is a slip only beside a station that names none.
void check_grids(const Subjects& fields, const model::Scenario& scenario) {
  const auto bare = std::ranges::find_if(fields.stations, [](const Field& station) { return !station.find("grid"); });
  if (bare == fields.stations.end()) return;
  for (int grid = 0; grid < std::ssize(fields.grids); ++grid)
    if (std::ranges::none_of(scenario.stations, [&](const model::Station& station) { return station.grid == grid; }))
      return fields.grids[grid].warn(
          fmt::format("this feeds nothing, while {} has a grid that never fails; add `grid: {}` to it",
                      quote(bare->key()), scenario.grids[grid].name));
}

}  // namespace

void advise(const Subjects& fields, const model::Scenario& scenario) {
  const std::vector<Field>&stations = fields.stations, &fleets = fields.fleets;
  check_links(fields, scenario), check_grids(fields, scenario);
  std::vector<double> needs(stations.size());  // kW, on average
  for (std::size_t index = 0; index < fleets.size(); ++index) {
    const model::Fleet& fleet = scenario.fleets[index];
    if (!fleet.timetable) continue;
    check_duties(fleets[index], fleet), check_time_to_charge(fleets[index], fleet, scenario);
    if (fleet.station) needs[*fleet.station] += mean_power(*fleet.timetable);
  }
  for (std::size_t index = 0; index < stations.size(); ++index) {
    const model::Station& station = scenario.stations[index];
    if (station.visitors) check_queue(stations[index], station, scenario);
    if (const auto taper = stations[index].find("taper"); taper && needs[index] == 0)
      taper->warn("no fleet with a battery charges here, so this has no effect");
    const double most = needs[index] > 0 ? most_power(station, scenario) : 0;
    if (needs[index] > most * (1 + 1e-12))
      stations[index].warn(
          fmt::format("duties take {} kWh a day, and this station can give {}, so some can never be met; {}",
                      rounded(24 * needs[index]), rounded(24 * most), remedy_for(station)));
  }
}

}  // namespace evram::input
