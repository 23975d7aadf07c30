#include "sim/engine/plan/plan.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <cmath>
#include <map>
#include <utility>

namespace evram::engine {
namespace {

using model::Kind;

bool has_plain_parts(const model::Block& block) {
  return !has_machine(block) && !has_standby(block) && !has_use_clock(block) && !has_maintenance(block);
}

bool is_independent(const Island& island, const model::Fleet& fleet) {
  const model::Block& block = *fleet.vehicle;
  return !fleet.needs_charge() && !fleet.required && island.stations.empty() && island.workshops.empty() &&
         !block.empty() && has_plain_parts(block) && is_memoryless(block) && !has_part_costs(block) &&
         block.leaf_count() <= most_independent_parts;
}

/// Counts suffice when every sound vehicle is as likely to break as any other, and blocks do not feel the charging.
bool is_countable(const model::Scenario& scenario, const Island& island, const model::Fleet& fleet) {
  const model::Block& block = *fleet.vehicle;
  const auto ageless = [](const model::Leaf& leaf) { return is_memoryless(leaf.part.failure); };
  const auto wears = [&](int station) { return has_use_clock(*scenario.stations[station].charger); };
  return fleet.needs_charge() && is_memoryless(fleet.discharge) && is_memoryless(fleet.charge) && is_series(block) &&
         has_plain_parts(block) && std::ranges::all_of(block.leaves, ageless) &&
         std::ranges::none_of(island.stations, wears);
}

bool has_operations(const model::Scenario& scenario, const Island& island) {
  const auto has_battery = [&](int index) {
    const model::Fleet& fleet = scenario.fleets[index];
    return fleet.timetable || fleet.ladder || fleet.ageing;
  };
  return std::ranges::any_of(island.fleets, has_battery) || std::ranges::any_of(island.stations, [&](int index) {
           const model::Station& station = scenario.stations[index];
           return station.power || station.visitors || station.rules;
         });
}

Path choose_path(const model::Scenario& scenario, const Island& island, bool fast_paths) {
  if (has_operations(scenario, island)) return Path::operations;
  if (island.fleets.size() != 1 || !fast_paths) return Path::tracked;
  const model::Fleet& fleet = scenario.fleets[island.fleets[0]];
  if (is_independent(island, fleet)) return Path::independent;
  return is_countable(scenario, island, fleet) ? Path::counted : Path::tracked;
}

/// Timers set for one unit in a replication, as if nothing ever waited.
double timers_set(const model::Block& block, double horizon) {
  double count = 0;
  for (const model::Leaf& leaf : block.leaves) {
    double cycle = mean(leaf.part.failure) + mean(leaf.part.repair);
    if (leaf.machine) {
      double rate = 0;
      for (const auto& transition : leaf.machine->transitions)
        if (transition.from == leaf.machine->start) rate += 1 / mean(transition.time);
      cycle = 1 / rate;
    }
    count += 1 + 2 * horizon / cycle;
  }
  return count;
}

double estimate_cost(const model::Scenario& scenario, const Island& island) {
  const double horizon = scenario.run.horizon;
  double timers = island.grid ? timers_set(*scenario.grids[*island.grid].block, horizon) : 0, activity = 0;
  for (const int index : island.stations) {
    const model::Station& station = scenario.stations[index];
    timers += station.chargers * timers_set(*station.charger, horizon);
    if (station.visitors)
      activity += 3 * horizon *
                  (station.visitors->arrivals.mean() +
                   std::ssize(station.visitors->log) / std::max(1.0, station.visitors->log_period));
    if (station.supply && station.supply->weather) activity += horizon;
    if (station.grid) timers += timers_set(*scenario.grids[*station.grid].block, horizon);
  }
  for (const int index : island.fleets) {
    const model::Fleet& fleet = scenario.fleets[index];
    timers += fleet.size * timers_set(*fleet.vehicle, horizon);
    activity += fleet.size * (1 + 2 * horizon / (mean(fleet.discharge) + mean(fleet.charge)));
    if (fleet.ladder) activity += fleet.size * horizon * fleet.ladder->down.front();
    if (fleet.timetable) activity += 3.0 * fleet.timetable->weekly_count() * horizon / model::hours_per_week;
  }
  if (island.path == Path::independent) return 300 + timers;
  return 200 + 30 * timers + (island.path == Path::counted ? 1 : island.path == Path::tracked ? 15 : 50) * activity;
}

std::vector<ObservationTime> make_marks(const model::Run& run) {
  std::vector<ObservationTime> marks;
  if (run.warmup > 0) marks.push_back({run.warmup});
  for (int point = 0; point < std::ssize(run.times); ++point) marks.push_back({run.times[point], point});
  if (run.times.back() < run.horizon) marks.push_back({run.horizon});
  std::ranges::stable_sort(marks, {}, &ObservationTime::time);
  return marks;
}

}  // namespace

std::string_view name(Path path) {
  constexpr std::array<std::string_view, 4> names{"tracked", "counted", "operations", "independent"};
  return names[static_cast<int>(path)];
}

Plan::Plan(const model::Scenario& scenario, bool fast_paths) : scenario_(&scenario), marks_(make_marks(scenario.run)) {
  for (const Kind kind : model::kinds) columns_[static_cast<int>(kind)].resize(subject_count(scenario, kind));
  find_islands();
  for (Island& island : islands_) {
    place_named_duties(island);
    island.path = choose_path(scenario, island, fast_paths && scenario.run.fast_paths);
    island.cost = estimate_cost(scenario, island);
  }
}

void Plan::find_islands() {
  const model::Scenario& s = *scenario_;
  std::array<int, 5> first{};  // subjects of all kinds are numbered in one run
  for (const Kind kind : model::kinds)
    first[static_cast<int>(kind) + 1] = first[static_cast<int>(kind)] + subject_count(s, kind);
  const auto number = [&](Kind kind, int subject) { return first[static_cast<int>(kind)] + subject; };

  boost::disjoint_sets_with_storage<> sets(first.back());
  const auto join = [&](int from, Kind kind, std::optional<int> to) {
    if (to) sets.union_set(from, number(kind, *to));
  };
  for (int i = 0; i < std::ssize(s.fleets); ++i) {
    if (s.fleets[i].needs_charge()) join(number(Kind::fleet, i), Kind::station, s.fleets[i].station);
    join(number(Kind::fleet, i), Kind::workshop, s.fleets[i].workshop);
  }
  std::map<std::string, int> networks;  // the first station of each
  for (int i = 0; i < std::ssize(s.stations); ++i) {
    join(number(Kind::station, i), Kind::workshop, s.stations[i].workshop);
    if (const auto& rules = s.stations[i].rules; rules && !rules->network.empty())
      join(number(Kind::station, i), Kind::station, networks.emplace(rules->network, i).first->second);
  }

  std::vector<int> island_of(first.back(), -1);
  for (const Kind kind : model::kinds) {
    for (int subject = 0; subject < subject_count(s, kind); ++subject) {
      int& island = island_of[sets.find_set(number(kind, subject))];
      if (island < 0) island = static_cast<int>(islands_.size()), islands_.emplace_back();
      place(kind, subject, island);
    }
  }
}

void Plan::place_named_duties(Island& island) {
  for (const int fleet : island.fleets) {
    const auto& timetable = scenario_->fleets[fleet].timetable;
    if (!timetable) continue;
    const int count = tally::named_duty::size * static_cast<int>(timetable->duty_names.size());
    columns_[static_cast<int>(Kind::fleet)][fleet].named_duties = island.columns;
    island.columns += count;
    island.duty_columns += count;
  }
}

void Plan::place(Kind kind, int subject, int index) {
  Island& island = islands_[index];
  const auto take = [&](std::size_t count, bool wanted = true) {
    return wanted ? std::exchange(island.columns, island.columns + static_cast<int>(count)) : 0;
  };
  const model::Run& run = scenario_->run;
  constexpr std::array sizes{tally::fleet_size, tally::station_size, tally::block_size, tally::workshop_size};
  Columns& columns = columns_[static_cast<int>(kind)][subject];
  columns = {index, take(sizes[static_cast<int>(kind)])};
  if (kind == Kind::workshop) {
    columns.spares = take(tally::spares::size, !scenario_->workshops[subject].spares.empty());
    return island.workshops.push_back(subject);
  }

  const model::Block& block = block_of(*scenario_, kind, subject);
  columns.watch = take(block.watches.size());
  columns.upkeep = take(tally::upkeep::size, has_maintenance(block) || has_part_costs(block));
  if (kind == Kind::grid) {
    island.grid = subject;
  } else if (kind == Kind::station) {
    island.stations.push_back(subject);
    const model::Station& station = scenario_->stations[subject];
    const bool supplied = station.supply != nullptr;
    columns.visits = take(tally::visits::within + run.durations.size(), station.visitors != nullptr);
    columns.rules = take(tally::rules::size, station.rules != nullptr);
    columns.energy = take(tally::energy::size, station.power != nullptr);
    columns.monthly = take(tally::energy::sources * 12, supplied);
    columns.outages = take(2 * run.durations.size(), supplied);
    columns.plants = take(model::plant::count * Columns::plant_size, supplied);
  } else {
    island.fleets.push_back(subject);
    const model::Fleet& fleet = scenario_->fleets[subject];
    columns.cause = take(block.causes.size());
    columns.in_service_at = take(run.times.size());
    columns.unfailed_at = take(run.times.size());
    columns.mended = take(block.empty() ? 0 : run.durations.size());
    columns.duties = take(tally::duties::size, fleet.timetable != nullptr);
    if (fleet.ladder) columns.levels = take(fleet.ladder->levels.size());
    if (fleet.ageing) columns.ageing = take(tally::ageing::hours + fleet.ageing->ages.size() * (1 + run.times.size()));
  }
}

}  // namespace evram::engine
