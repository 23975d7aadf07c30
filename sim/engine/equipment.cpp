#include "sim/engine/equipment.hpp"

#include <algorithm>
#include <set>

namespace evram::engine {
namespace {

using model::Kind;

std::vector<int> grids_of(const model::Scenario& scenario, const Island& island) {
  std::set<int> grids;
  if (island.grid) grids.insert(*island.grid);
  for (const int station : island.stations)
    if (const auto grid = scenario.stations[station].grid) grids.insert(*grid);
  return {grids.begin(), grids.end()};
}

int slot_count(const model::Scenario& scenario, Kind kind, const std::vector<int>& subjects) {
  int count = 0;
  for (const int subject : subjects)
    count += unit_count(scenario, kind, subject) * block_of(scenario, kind, subject).leaf_count();
  return count;
}

}  // namespace

Equipment::Equipment(const Plan& plan, const Island& island)
    : plan_(&plan),
      island_(&island),
      window_(plan.scenario().run),
      grids_(grids_of(plan.scenario(), island)),
      calendar_(slot_count(plan.scenario(), Kind::fleet, island.fleets) +
                slot_count(plan.scenario(), Kind::station, island.stations) +
                slot_count(plan.scenario(), Kind::grid, grids_)),
      first_station_(static_cast<int>(island.fleets.size())),
      first_grid_(first_station_ + static_cast<int>(island.stations.size())),
      grid_of_(island.stations.size()),
      stations_on_(grids_.size()),
      powered_(island.stations.size()) {
  const model::Scenario& scenario = plan.scenario();
  for (const int workshop : island.workshops)
    workshops_.emplace_back(scenario.workshops[workshop].crews, plan.columns(Kind::workshop, workshop).first, window_);

  int slots = 0;
  const auto add = [&](Kind kind, int subject, std::optional<int> workshop) {
    first_slots_.push_back(slots);
    populations_.emplace_back(plan, kind, subject, calendar_, slots,
                              workshop ? &workshops_[place_in(island.workshops, *workshop)] : nullptr);
    slots += slot_count(scenario, kind, {subject});
  };
  for (const int fleet : island.fleets) add(Kind::fleet, fleet, scenario.fleets[fleet].workshop);
  for (const int station : island.stations) add(Kind::station, station, scenario.stations[station].workshop);
  for (const int grid : grids_) {
    add(Kind::grid, grid, std::nullopt);
    const std::size_t columns = plan.islands()[plan.columns(Kind::grid, grid).island].columns;
    unused_row_.resize(std::max(unused_row_.size(), columns));
  }
  for (int station = 0; station < std::ssize(island.stations); ++station) {
    const auto grid = scenario.stations[island.stations[station]].grid;
    if (!grid) continue;
    grid_of_[station] = &populations_[first_grid_ + place_in(grids_, *grid)];
    stations_on_[place_in(grids_, *grid)].push_back(station);
  }
}

void Equipment::start(Trial trial, double* row) {
  row_ = row;
  for (Workshop& workshop : workshops_) workshop.start(row);
  for (int i = 0; i < std::ssize(populations_); ++i)
    populations_[i].start(trial, i < first_grid_ || island_->grid ? row : unused_row_.data());
  calendar_.order();
  for (int station = 0; station < std::ssize(powered_); ++station) {
    const int first = plan_->columns(Kind::station, island_->stations[station]).first;
    powered_[station].start(row + first + tally::powered_hours, 0, window_.from);
    update_uptime(station, 0);
  }
}

void Equipment::finish() {
  for (Workshop& workshop : workshops_) workshop.finish();
  for (Population& population : populations_) population.finish();
  for (Level& level : powered_) level.add(0, window_.to);
}

std::optional<Equipment::Change> Equipment::step() {
  const double now = calendar_.next_time();
  const int slot = calendar_.next_slot(), index = owner(slot);
  const auto [unit, flipped, next_repair] = populations_[index].fire(slot, now);
  if (next_repair) populations_[owner(*next_repair)].begin_repair(*next_repair, now);
  row_[tally::events] += now <= window_.to && (index < first_grid_ || island_->grid);
  if (!flipped) return std::nullopt;

  const bool up = populations_[index].is_up(unit);
  if (index < first_station_) return Change{Kind::fleet, index, unit, up};
  if (index < first_grid_) {
    update_uptime(index - first_station_, now);
    return Change{Kind::station, index - first_station_, unit, up};
  }
  for (const int station : stations_on_[index - first_grid_]) update_uptime(station, now);
  return Change{Kind::grid, index - first_grid_, unit, up};
}

int Equipment::owner(int slot) const {
  return static_cast<int>(std::ranges::upper_bound(first_slots_, slot) - first_slots_.begin()) - 1;
}

void Equipment::update_uptime(int station, double now) {
  powered_[station].set(is_powered(station) ? chargers(station).up_count() : 0, window_.clip(now));
}

bool Equipment::feels_use() const { return std::ranges::any_of(populations_, &Population::feels_use); }

double Equipment::open_until() const {
  double until = 0;
  for (int fleet = 0; fleet < first_station_; ++fleet) until = std::max(until, populations_[fleet].log().open_until());
  return until;
}

void Equipment::finish_breakdowns(Pulse& pulse) {
  // Asking costs a pass over the fleets, so ask only once in as many steps.
  for (double until = open_until(); next_time() <= until; until = open_until())
    for (int i = 0; i < first_station_ && next_time() <= until; ++i) step(), pulse.beat(1, 0);
}

}  // namespace evram::engine
