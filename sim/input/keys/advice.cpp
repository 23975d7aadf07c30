#include "sim/input/keys/advice.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <map>

#include "sim/input/keys/fleet_reader.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

using model::hours_per_week;

// Factors that keep rounding from deciding a comparison of two amounts that are meant to be equal.
constexpr double just_above = 1 + 1e-12;
constexpr double just_below = 1 - 1e-12;

/// An upper bound on the long-run availability of a block that is always in use.
double availability_bound(const model::Block& block) {
  double bound = 1;
  if (!is_series(block) || has_maintenance(block)) return bound;
  for (const auto& [cause, part, machine] : block.leaves) {
    double up = mean(part.failure);
    double down = mean(part.repair);
    if (machine && machine->is_timetable) {
      const model::Cycle cycle = cycle_of(*machine);
      up = cycle.hours - cycle.down_hours;
      down = cycle.down_hours;
    }
    if (std::isfinite(up + down)) bound = std::min(bound, up / (up + down));
  }
  return bound;
}

/// The same for a station's grid, which is 1 if it has none.
double grid_availability_bound(const model::Station& station, const model::Scenario& scenario) {
  return station.grid ? availability_bound(*scenario.grids[*station.grid].block) : 1;
}

/// An upper bound on the mean number of chargers that are delivering.
double most_busy(const model::Station& station, const model::Scenario& scenario) {
  const double grid = station.supply ? 1 : grid_availability_bound(station, scenario);
  const double charger = availability_bound(*station.charger);
  return station.chargers * (has_use_clock(*station.charger) ? std::min(charger, grid) : charger * grid);
}

/// An upper bound on the mean power that is delivered, in kW.
double most_power(const model::Station& station, const model::Scenario& scenario) {
  const model::Supply supply = station.supply ? *station.supply : model::Supply();
  const bool generates = supply.weather || supply.has(model::plant::diesel);
  const double grid = generates ? 1 : grid_availability_bound(station, scenario);
  const double site = station.power->site_limit * (station.supply ? 1 : grid);
  const double drawn = generates ? site : std::min(site, supply.connection.limit * grid);
  return std::min(most_busy(station, scenario) * station.power->charger, drawn * station.power->efficiency);
}

const char* remedy_for(const model::Station& station) {
  const model::Power& power = *station.power;
  const bool site_limit_binds = power.site_limit * power.efficiency < station.chargers * power.charger;
  return site_limit_binds ? "raise `site_limit`" : "add chargers or power";
}

void warn_of_overload(const Field& station, double load, double capacity, std::string_view unit) {
  station.find("arrivals")
      ->warn(fmt::format("these need {} {} on average, and the station can give {}, so the queue must grow without "
                         "bound; enlarge it, or add a `waiting_room` or `patience`",
                         rounded(load), unit, rounded(capacity)));
}

/// Warns if visitors who never leave the queue bring more work than the chargers, or the power, can serve.
void check_queue(const Field& field, const model::Station& station, const model::Scenario& scenario) {
  const model::Visitors& visitors = *station.visitors;
  if (visitors.waiting_room || !is_never(visitors.patience) || !visitors.log.empty()) return;
  const double rate = visitors.arrivals.mean() * (1 - std::pow(visitors.start_failure, visitors.attempts));
  if (!is_never(visitors.stay)) {
    const double load = rate * mean(visitors.stay);
    const double chargers = most_busy(station, scenario);
    if (load >= chargers * just_below) {
      warn_of_overload(field, load, chargers, "chargers");
      return;
    }
  }
  if (!station.power) return;
  const double load = rate * std::min(mean(visitors.energy), mean(visitors.stay) * station.power->charger);
  const double power = most_power(station, scenario);
  if (load >= power * just_below) warn_of_overload(field, load, power, "kW");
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
  std::int64_t on_the_road = 0;
  std::int64_t most = 0;
  for (const auto& [second, change] : changes) {
    on_the_road += change;
    most = std::max(most, on_the_road);
  }
  return most;
}

struct LongDuty {
  std::string label;  // its name in quotes, or else its number in the list
  double energy;
};

/// The duties that take more than `most` kWh, the longest first. Duties that share a name count as one.
std::vector<LongDuty> duties_above(double most, const std::vector<Field>& duties, double consumption) {
  std::vector<LongDuty> found;
  std::map<std::string, std::size_t> index_by_name;
  for (std::size_t i = 0; i < duties.size(); ++i) {
    const double energy = duties[i].find("distance")->in("km") * consumption;
    if (energy <= most * just_above) continue;
    const std::string name = duty_name(duties[i]);
    if (name.empty()) {
      found.push_back({fmt::format("item {}", i), energy});
    } else if (const auto [entry, is_new] = index_by_name.emplace(name, found.size()); is_new) {
      found.push_back({quote(printable(name)), energy});
    } else {
      found[entry->second].energy = std::max(found[entry->second].energy, energy);
    }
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

/// Gives one warning for all the duties that take more energy than a full battery holds.
void check_range(const Field& list, const model::Timetable& timetable) {
  const model::Battery& battery = timetable.battery;
  const double health = battery.fade ? battery.fade->health(battery.fade->age, 0) : 1;
  const bool stays_faded = health < 1 && health > battery.fade->replace_at;
  const double usable = battery.capacity * (stays_faded ? health : 1) - battery.reserve;
  const double lightest = std::ranges::min(timetable.season);
  const double heaviest = std::ranges::max(timetable.season);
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

/// The mean power that the duties take in the month of least consumption, in kW.
double mean_power(const model::Timetable& timetable) {
  return timetable.weekly(&model::Duty::distance) * mean(timetable.consumption) * std::ranges::min(timetable.season) /
         hours_per_week;
}

/// Warns if the vehicles are not parked for long enough to take in the energy that their duties use.
void check_time_to_charge(const Field& field, const model::Fleet& fleet, const model::Scenario& scenario) {
  const model::Timetable& timetable = *fleet.timetable;
  const double parked = fleet.size * hours_per_week - timetable.weekly(&model::Duty::length);
  double power = std::ranges::max(timetable.battery.curve, {}, &model::Band::power).power;
  if (fleet.station) power = std::min(power, scenario.stations[*fleet.station].power->charger);
  const double need = 24 * mean_power(timetable);
  const double most = 24 * power * parked / hours_per_week;
  if (parked >= 0 && need > most * just_above)
    field.find("duties")->warn(
        fmt::format("these take {} kWh a day, and there is time between them to charge {}, so some can never be met; "
                    "add vehicles or power",
                    rounded(need), rounded(most)));
}

// The next three look for a forgotten link between subjects. Without a link, a repair needs no crew, and a charger or a
// grid never fails, so the results alone would not show the mistake.

void check_unused_workshops(const Subjects& fields, const model::Scenario& scenario) {
  std::vector<bool> is_used(scenario.workshops.size());
  for (const model::Fleet& fleet : scenario.fleets)
    if (fleet.workshop) is_used[*fleet.workshop] = true;
  for (const model::Station& station : scenario.stations)
    if (station.workshop) is_used[*station.workshop] = true;
  for (std::size_t i = 0; i < is_used.size(); ++i)
    if (!is_used[i])
      fields.workshops[i].warn(fmt::format("nothing is repaired here; add `workshop: {}` to a fleet or station",
                                           scenario.workshops[i].name));
}

/// A station may be studied alone, so an unused one gets a warning only if some fleet names no station.
void check_unused_stations(const Subjects& fields, const model::Scenario& scenario) {
  std::vector<bool> is_used(scenario.stations.size());
  const model::Fleet* without_station = nullptr;
  for (const model::Fleet& fleet : scenario.fleets) {
    if (fleet.station) is_used[*fleet.station] = true;
    if (fleet.needs_charge() && !fleet.station) without_station = &fleet;
  }
  if (!without_station) return;
  for (std::size_t i = 0; i < is_used.size(); ++i) {
    if (is_used[i] || scenario.stations[i].visitors) continue;
    fields.stations[i].warn(
        fmt::format("nothing charges here, while {} has perfect chargers of its own; add `station: {}` to it",
                    quote(without_station->name), scenario.stations[i].name));
    return;
  }
}

/// Likewise, an unused grid gets a warning only if some station names no grid.
void check_unused_grids(const Subjects& fields, const model::Scenario& scenario) {
  const auto without_grid =
      std::ranges::find_if(fields.stations, [](const Field& station) { return !station.find("grid"); });
  if (without_grid == fields.stations.end()) return;
  for (int grid = 0; grid < std::ssize(fields.grids); ++grid) {
    if (std::ranges::any_of(scenario.stations, [&](const model::Station& station) { return station.grid == grid; }))
      continue;
    fields.grids[grid].warn(
        fmt::format("this feeds nothing, while {} has a grid that never fails; add `grid: {}` to it",
                    quote(without_grid->key()), scenario.grids[grid].name));
    return;
  }
}

/// `demand` is the mean power, in kW, that the duties of the station's fleets take.
void check_station(const Field& field, const model::Station& station, double demand, const model::Scenario& scenario) {
  if (station.visitors) check_queue(field, station, scenario);
  if (const auto taper = field.find("taper"); taper && demand == 0)
    taper->warn("no fleet with a battery charges here, so this has no effect");
  const double most = demand > 0 ? most_power(station, scenario) : 0;
  if (demand > most * just_above)
    field.warn(fmt::format("duties take {} kWh a day, and this station can give {}, so some can never be met; {}",
                           rounded(24 * demand), rounded(24 * most), remedy_for(station)));
}

}  // namespace

void advise(const Subjects& fields, const model::Scenario& scenario) {
  assert(fields.fleets.size() == scenario.fleets.size() && fields.stations.size() == scenario.stations.size());
  assert(fields.workshops.size() == scenario.workshops.size() && fields.grids.size() <= scenario.grids.size());
  check_unused_workshops(fields, scenario);
  check_unused_stations(fields, scenario);
  check_unused_grids(fields, scenario);
  std::vector<double> demands(scenario.stations.size());
  for (std::size_t i = 0; i < scenario.fleets.size(); ++i) {
    const model::Fleet& fleet = scenario.fleets[i];
    if (!fleet.timetable) continue;
    check_duties(fields.fleets[i], fleet);
    check_time_to_charge(fields.fleets[i], fleet, scenario);
    if (fleet.station) demands[*fleet.station] += mean_power(*fleet.timetable);
  }
  for (std::size_t i = 0; i < scenario.stations.size(); ++i)
    check_station(fields.stations[i], scenario.stations[i], demands[i], scenario);
}

}  // namespace evram::input
