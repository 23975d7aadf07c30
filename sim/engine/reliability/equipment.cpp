#include "sim/engine/reliability/equipment.hpp"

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

std::vector<Population::Spec> specs_of(const model::Scenario& scenario, const Island& island,
                                       const std::vector<int>& grids) {
  std::vector<Population::Spec> specs;
  const auto add = [&](Kind kind, int subject, std::optional<int> workshop) {
    specs.push_back(
        {kind, subject, -1, &block_of(scenario, kind, subject), unit_count(scenario, kind, subject), workshop});
  };
  for (const int fleet : island.fleets) add(Kind::fleet, fleet, scenario.fleets[fleet].workshop);
  for (const int station : island.stations) add(Kind::station, station, scenario.stations[station].workshop);
  for (const int index : island.stations) {
    const model::Station& station = scenario.stations[index];
    for (int kind = 0; station.supply && kind < model::plant::count; ++kind)
      if (const auto& plant = station.supply->plants[kind])
        specs.push_back({Kind::station, index, kind, plant->block.get(), plant->units, station.workshop});
  }
  for (const int grid : grids) add(Kind::grid, grid, std::nullopt);
  return specs;
}

}  // namespace

Equipment::Equipment(const Plan& plan, const Island& island)
    : plan_(&plan),
      island_(&island),
      window_(plan.scenario().run),
      grids_(grids_of(plan.scenario(), island)),
      first_station_(static_cast<int>(island.fleets.size())),
      first_plant_(first_station_ + static_cast<int>(island.stations.size())),
      grid_of_(island.stations.size()),
      stations_on_(grids_.size()),
      powered_(island.stations.size()),
      ever_powered_(island.stations.size()),
      told_(island.stations.size()) {
  const model::Scenario& scenario = plan.scenario();
  workshops_.reserve(island.workshops.size());
  for (const int workshop : island.workshops)
    workshops_.emplace_back(scenario.workshops[workshop], plan.workshop_columns(workshop), window_);

  int slots = 0;
  for (const Population::Spec& spec : specs_of(scenario, island, grids_)) {
    first_slots_.push_back(slots);
    populations_.emplace_back(plan, spec, event_queue_, slots,
                              spec.workshop ? &workshops_[place_in(island.workshops, *spec.workshop)] : nullptr);
    slots += spec.slots();
  }
  event_queue_ = EventQueue(slots);
  first_grid_ = static_cast<int>(populations_.size() - grids_.size());
  for (const int grid : grids_) {
    const std::size_t columns = plan.islands()[plan.island_of(Kind::grid, grid)].columns;
    unused_row_.resize(std::max(unused_row_.size(), columns));
  }
  for (int station = 0; station < std::ssize(island.stations); ++station) {
    const auto grid = scenario.stations[island.stations[station]].grid;
    if (!grid) continue;
    grid_of_[station] = &populations_[first_grid_ + place_in(grids_, *grid)];
    stations_on_[place_in(grids_, *grid)].push_back(station);
  }
}

Population* Equipment::plant(int station, int kind) {
  for (int i = first_plant_; i < first_grid_; ++i)
    if (populations_[i].spec().subject == island_->stations[station] && populations_[i].spec().plant == kind)
      return &populations_[i];
  return nullptr;
}

void Equipment::start(ReplicationId replication, Row row, Trace trace) {
  row_ = row;
  for (Workshop& workshop : workshops_) workshop.start(replication, row);
  for (int i = 0; i < std::ssize(populations_); ++i) {
    const bool own = i < first_grid_ || island_->grid;
    populations_[i].start(replication, own ? row : Row(unused_row_), own ? trace : Trace());
  }
  event_queue_.order();
  for (int station = 0; station < std::ssize(powered_); ++station) {
    const StationColumns& columns = plan_->station_columns(island_->stations[station]);
    powered_[station].start(row[columns.powered_hours], 0, window_.from);
    ever_powered_[station] = {};
    update_uptime(station, 0);
  }
}

void Equipment::finish() {
  for (Workshop& workshop : workshops_) workshop.finish();
  for (Population& population : populations_) population.finish();
  for (TimeWeightedSum& hours : powered_) hours.advance(window_.to);
}

std::optional<Equipment::Change> Equipment::step() {
  const double now = event_queue_.next_time();
  const int slot = event_queue_.next_slot();
  const int index = owner(slot);
  if (populations_[index].catch_up(slot)) return std::nullopt;
  const auto [unit, flipped, next_repair] = populations_[index].fire(slot, now);
  if (next_repair) populations_[owner(*next_repair)].begin_repair(*next_repair, now);
  const bool is_replayed = index >= first_grid_ && !island_->grid;
  if (now <= window_.to && !is_replayed) ++row_[events_column];
  if (!flipped) return std::nullopt;

  const bool up = populations_[index].is_up(unit);
  if (index < first_station_) return Change{Kind::fleet, index, unit, up};
  if (index < first_plant_) {
    update_uptime(index - first_station_, now);
    return Change{Kind::station, index - first_station_, unit, up};
  }
  if (const Population::Spec& spec = populations_[index].spec(); index < first_grid_)
    return Change{Kind::station, place_in(island_->stations, spec.subject), unit, up, spec.plant};
  for (const int station : stations_on_[index - first_grid_]) update_uptime(station, now);
  return Change{Kind::grid, index - first_grid_, unit, up};
}

int Equipment::owner(int slot) const {
  return static_cast<int>(std::ranges::upper_bound(first_slots_, slot) - first_slots_.begin()) - 1;
}

void Equipment::set_powered(int station, bool powered, double now) {
  told_[station] = powered;
  update_uptime(station, now);
}

void Equipment::update_uptime(int station, double now) {
  const double count = is_powered(station) ? chargers(station).up_count() : 0;
  powered_[station].set(count, window_.clip(now));
  ever_powered_[station] = {ever_powered_[station].until(now), count, now};
}

bool Equipment::feels_use() const { return std::ranges::any_of(populations_, &Population::feels_use); }

double Equipment::open_until() const {
  double until = 0;
  for (int fleet = 0; fleet < first_station_; ++fleet)
    until = std::max(until, populations_[fleet].downtime().open_until());
  return until;
}

void Equipment::finish_breakdowns(ProgressReporter& reporter) {
  // `open_until` costs a pass over the fleets, so it is asked only once in as many steps as there are fleets.
  for (double until = open_until(); next_time() <= until; until = open_until()) {
    for (int i = 0; i < first_station_ && next_time() <= until; ++i) {
      step();
      reporter.add(1, 0);
    }
  }
}

}  // namespace evram::engine
