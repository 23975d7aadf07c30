#include "sim/engine/plan/plan.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <cassert>
#include <map>

#include "sim/engine/plan/cost.hpp"

namespace evram::engine {
namespace {

using model::Kind;

/// Groups the subjects that depend on each other. A grid depends on nothing, so it is a group by itself.
class Dependencies {
 public:
  explicit Dependencies(const model::Scenario& scenario) : first_(first_numbers(scenario)), groups_(size()) {
    for (int i = 0; i < std::ssize(scenario.fleets); ++i) {
      const model::Fleet& fleet = scenario.fleets[i];
      if (fleet.needs_charge()) join(Kind::fleet, i, Kind::station, fleet.station);
      join(Kind::fleet, i, Kind::workshop, fleet.workshop);
    }
    std::map<std::string, int> networks;  // the first station of each
    for (int i = 0; i < std::ssize(scenario.stations); ++i) {
      const model::Station& station = scenario.stations[i];
      join(Kind::station, i, Kind::workshop, station.workshop);
      if (!station.rules || station.rules->network.empty()) continue;
      networks.try_emplace(station.rules->network, i);
      join(Kind::station, i, Kind::station, networks[station.rules->network]);
    }
  }

  int size() const { return first_.back(); }

  /// A number below `size`.
  int group_of(Kind kind, int subject) { return static_cast<int>(groups_.find_set(number(kind, subject))); }

 private:
  /// Subjects of all kinds are numbered together. This gives the first number of each kind, and then their count.
  static std::vector<int> first_numbers(const model::Scenario& scenario) {
    std::vector<int> first{0};
    for (const Kind kind : model::kinds) first.push_back(first.back() + subject_count(scenario, kind));
    return first;
  }

  int number(Kind kind, int subject) const { return first_[static_cast<int>(kind)] + subject; }

  void join(Kind kind, int subject, Kind other_kind, std::optional<int> other) {
    if (other) groups_.union_set(number(kind, subject), number(other_kind, *other));
  }

  std::vector<int> first_;
  boost::disjoint_sets_with_storage<> groups_;
};

std::vector<ObservationTime> times_to_observe(const model::Run& run) {
  assert(!run.times.empty() && run.warmup < run.horizon);
  std::vector<ObservationTime> times;
  if (run.warmup > 0) times.push_back({run.warmup});
  for (int point = 0; point < std::ssize(run.times); ++point) times.push_back({run.times[point], point});
  if (run.times.back() < run.horizon) times.push_back({run.horizon});
  std::ranges::stable_sort(times, {}, &ObservationTime::time);
  return times;
}

}  // namespace

Plan::Plan(const model::Scenario& scenario, bool fast_paths)
    : Plan(scenario, model::FeatureUse(scenario), fast_paths) {}

Plan::Plan(const model::Scenario& scenario, const model::FeatureUse& features, bool fast_paths)
    : scenario_(&scenario),
      fleet_columns_(scenario.fleets.size()),
      station_columns_(scenario.stations.size()),
      grid_columns_(scenario.grids.size()),
      workshop_columns_(scenario.workshops.size()),
      observation_times_(times_to_observe(scenario.run)) {
  find_islands();
  for (Island& island : islands_) {
    lay_out_row(island);
    island.path = choose_path(scenario, features, island, fast_paths && scenario.run.fast_paths);
    island.cost = estimate_cost(scenario, island);
  }
}

const BlockColumns& Plan::block_columns(Kind kind, int subject) const {
  if (kind == Kind::fleet) return fleet_columns_[subject].block;
  if (kind == Kind::station) return station_columns_[subject].block;
  assert(kind == Kind::grid);
  return grid_columns_[subject];
}

void Plan::find_islands() {
  Dependencies dependencies(*scenario_);
  std::vector<std::optional<int>> island_of_group(dependencies.size());
  for (const Kind kind : model::kinds) {
    for (int subject = 0; subject < subject_count(*scenario_, kind); ++subject) {
      std::optional<int>& island = island_of_group[dependencies.group_of(kind, subject)];
      if (!island) {
        island = static_cast<int>(islands_.size());
        islands_.emplace_back();
      }
      join_island(kind, subject, *island);
    }
  }
}

void Plan::join_island(Kind kind, int subject, int island) {
  island_of_[static_cast<int>(kind)].push_back(island);
  switch (kind) {
    case Kind::fleet: islands_[island].fleets.push_back(subject); break;
    case Kind::station: islands_[island].stations.push_back(subject); break;
    case Kind::grid: islands_[island].grid = subject; break;
    case Kind::workshop: islands_[island].workshops.push_back(subject); break;
  }
}

void Plan::lay_out_row(Island& island) {
  RowLayout layout(scenario_->run);
  for (const int fleet : island.fleets) fleet_columns_[fleet] = layout.add(scenario_->fleets[fleet]);
  for (const int station : island.stations) station_columns_[station] = layout.add(scenario_->stations[station]);
  if (island.grid) grid_columns_[*island.grid] = layout.add(scenario_->grids[*island.grid]);
  for (const int workshop : island.workshops) workshop_columns_[workshop] = layout.add(scenario_->workshops[workshop]);

  const int without_named_duties = layout.width();
  for (const int fleet : island.fleets)
    if (const auto& timetable = scenario_->fleets[fleet].timetable)
      layout.add_named_duties(*timetable, *fleet_columns_[fleet].duties);
  island.columns = layout.width();
  island.duty_columns = island.columns - without_named_duties;
}

}  // namespace evram::engine
