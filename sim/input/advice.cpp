#include "sim/input/advice.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace evram::input {
namespace {

using model::hours_per_week;

/// No more than this share of the time is a block up in the long run.
double best_share(const model::Block& block) {
  double best = 1;
  if (!is_series(block) || has_maintenance(block)) return best;
  for (const auto& [cause, part, machine] : block.leaves) {
    double up = mean(part.failure), down = mean(part.repair);
    if (machine && machine->is_timetable) {
      up = down = 0;
      for (const auto& way : machine->transitions) (machine->down[way.from] ? down : up) += mean(way.time);
    }
    if (std::isfinite(up + down) && part.clock == model::Clock::calendar) best = std::min(best, up / (up + down));
  }
  return best;
}

/// In chargers at full power: the most that a station can keep busy, on average.
double most_busy(const model::Station& station, const model::Scenario& scenario) {
  double chargers = station.chargers * best_share(*station.charger);
  if (station.power)
    chargers = std::min(chargers, station.power->site_limit * station.power->efficiency / station.power->charger);
  return station.grid && !station.supply ? chargers * best_share(*scenario.grids[*station.grid].block) : chargers;
}

void check_queue(const Field& field, const model::Station& station, const model::Scenario& scenario) {
  const model::Visitors& visitors = *station.visitors;
  if (visitors.waiting_room || !is_never(visitors.patience) || !visitors.log.empty()) return;
  const double hours = is_never(visitors.stay) ? mean(visitors.energy) / station.power->charger : mean(visitors.stay);
  const double load = visitors.arrivals.mean() * hours * (1 - std::pow(visitors.start_failure, visitors.attempts));
  const bool at_full_power = is_never(visitors.stay) || is_never(visitors.energy);
  const double most = at_full_power ? most_busy(station, scenario) : station.chargers;
  if (load < most * (1 - 1e-12)) return;
  field.find("arrivals")
      ->warn(fmt::format("these would keep {:.3g} chargers busy, and the station can give {:.3g}, so the queue must "
                         "grow without bound; "
                         "add chargers, a `waiting_room` or `patience`",
                         load, most));
}

/// The most duties that are on the road at once, in any week but the first.
std::int64_t most_at_once(const model::Timetable& timetable) {
  std::map<std::int64_t, std::int64_t> changes;  // by second
  for (const double week : {0.0, hours_per_week}) {
    for (const model::Duty& duty : timetable.duties) {
      changes[std::llround((week + duty.leave) * 3600)] += duty.count;
      changes[std::llround((week + duty.leave + duty.length) * 3600)] -= duty.count;
    }
  }
  std::int64_t now = 0, most = 0;
  for (const auto& [second, change] : changes) most = std::max(most, now += change);
  return most;
}

void check_duties(const Field& field, const model::Fleet& fleet) {
  const model::Timetable& timetable = *fleet.timetable;
  const double usable = timetable.battery.capacity - timetable.battery.reserve;
  const double lightest = std::ranges::min(timetable.season), heaviest = std::ranges::max(timetable.season);
  const bool is_fixed = std::holds_alternative<model::Fixed>(timetable.consumption);
  for (const Field& duty : field.find("duties")->items()) {
    const double energy = duty.find("distance")->in("km") * mean(timetable.consumption);
    if (energy * heaviest <= usable * (1 + 1e-12)) continue;
    const bool always = energy * lightest > usable;
    duty.warn(fmt::format(
        "this duty {} be met{}: it takes {:.4g} kWh, and a full battery gives {:.4g}; shorten it, or enlarge the "
        "battery",
        is_fixed ? "can never" : "can seldom", always ? "" : " in its worst month", energy * heaviest, usable));
  }
  if (const std::int64_t most = most_at_once(timetable); most > fleet.size && timetable.tolerated_delay == 0)
    field.find("duties")->warn(fmt::format(
        "{} duties are on the road at once, so some can never be met by {} vehicles; raise `size`", most, fleet.size));
}

double mean_power(const model::Timetable& timetable) {
  double distance = 0;
  for (const model::Duty& duty : timetable.duties) distance += duty.count * duty.distance;
  return distance * mean(timetable.consumption) * std::ranges::min(timetable.season) / hours_per_week;
}

}  // namespace

void advise(const std::vector<Field>& stations, const std::vector<Field>& fleets, const model::Scenario& scenario) {
  std::vector<double> needs(stations.size());  // kW, on average
  for (std::size_t index = 0; index < fleets.size(); ++index) {
    const model::Fleet& fleet = scenario.fleets[index];
    if (!fleet.timetable) continue;
    check_duties(fleets[index], fleet);
    if (fleet.station) needs[*fleet.station] += mean_power(*fleet.timetable);
  }
  for (std::size_t index = 0; index < stations.size(); ++index) {
    const model::Station& station = scenario.stations[index];
    if (station.visitors) check_queue(stations[index], station, scenario);
    if (const auto taper = stations[index].find("taper"); taper && needs[index] == 0)
      taper->warn("no fleet with a battery charges here, so this has no effect");
    const double most = needs[index] > 0 ? most_busy(station, scenario) * station.power->charger : 0;
    if (needs[index] > most * (1 + 1e-12))
      stations[index].warn(
          fmt::format("duties take {:.4g} kWh a day, and this station can give {:.4g}, so some can never be met; add "
                      "chargers or power",
                      24 * needs[index], 24 * most));
  }
}

}  // namespace evram::input
