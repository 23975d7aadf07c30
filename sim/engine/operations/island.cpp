#include "sim/engine/operations/island.hpp"

#include <deque>
#include <map>
#include <memory>

#include "sim/engine/operations/cycling_fleet.hpp"
#include "sim/engine/operations/ladder_fleet.hpp"
#include "sim/engine/operations/network.hpp"
#include "sim/engine/operations/public.hpp"
#include "sim/engine/operations/timetabled_fleet.hpp"

namespace evram::engine {
namespace {

using model::Kind;

class OperatedIsland {
 public:
  OperatedIsland(const Plan& plan, const Island& island, Pulse& pulse) : stage_(plan, island), pulse_(pulse) {
    for (int station = 0; station < std::ssize(island.stations); ++station) {
      Site& site = sites_.emplace_back(stage_, stage_.scenario.stations[island.stations[station]], station);
      if (site.given().visitors) publics_.emplace_back(stage_, station, site);
    }
    for (int fleet = 0; fleet < std::ssize(island.fleets); ++fleet) fleets_.push_back(make_fleet(fleet));
    add_networks();
  }

  const Island& island() const { return stage_.island; }

  void replicate(Trial trial, double* row, Trace trace) {
    stage_.trial = trial, stage_.row = row, stage_.trace = trace, now_ = 0;
    stage_.equipment.start(trial, row, trace);
    stage_.agenda.start(), stage_.departures.start();
    for (Site& site : sites_) site.start();
    for (Public& visitors : publics_) visitors.start();
    for (Network& network : networks_) network.start();
    for (const auto& fleet : fleets_) fleet->start();
    for (const Mark& mark : stage_.plan.marks()) {
      while (step(mark.time)) continue;
      for (Site& site : sites_) site.note(mark.time);
      for (const auto& fleet : fleets_) fleet->note(mark);
    }
    pulse_.beat(0, (stage_.window.to - now_) * cost_per_hour_);
    now_ = stage_.window.to;
    // What began in the window is followed to its end, unless that may never come.
    const double last = stage_.window.to + std::max(stage_.window.to, 30 * model::hours_per_day);
    while (step(is_open() ? last : stage_.equipment.open_until())) continue;
    for (Public& visitors : publics_) visitors.finish();
    for (Site& site : sites_) site.finish();
    stage_.equipment.finish();
  }

 private:
  std::unique_ptr<Fleet> make_fleet(int index) {
    const model::Fleet& fleet = stage_.scenario.fleets[stage_.island.fleets[index]];
    if (!fleet.needs_charge()) return std::make_unique<Fleet>(stage_, index, nullptr);
    Site& site = fleet.station ? sites_[place_in(stage_.island.stations, *fleet.station)] : own_site(fleet);
    if (fleet.timetable) return std::make_unique<TimetabledFleet>(stage_, index, site);
    if (fleet.ladder) return std::make_unique<LadderFleet>(stage_, index, site);
    return std::make_unique<CyclingFleet>(stage_, index, site);
  }

  /// A perfect charger for each vehicle, with all the power that a battery takes.
  Site& own_site(const model::Fleet& fleet) {
    model::Station& station = own_stations_.emplace_back(model::Station{.chargers = fleet.size});
    if (fleet.timetable) station.power = std::make_shared<const model::Power>(model::Power{model::unlimited});
    return sites_.emplace_back(stage_, station, -1);
  }

  void add_networks() {
    std::map<std::pair<std::string, int>, std::vector<int>> members;
    for (int station = 0; station < std::ssize(stage_.island.stations); ++station)
      if (const auto& rules = sites_[station].given().rules)
        members[{rules->network, rules->network.empty() ? station : 0}].push_back(station);
    for (const auto& [name, stations] : members) networks_.emplace_back(stage_, stations);
  }

  /// False once nothing is due by `limit`.
  bool step(double limit) {
    const double early = stage_.agenda.next_time(), change = stage_.equipment.next_time();
    const double next = std::min({early, change, stage_.departures.next_time()});
    if (next > limit) return false;
    const double before = std::exchange(now_, std::max(now_, next));  // a calendar's ties may differ in their last bits
    const bool inside = now_ <= stage_.window.to;
    if (early != next && change == next) {
      if (const auto changed = stage_.equipment.step()) react(*changed);
    } else {
      (early == next ? stage_.agenda : stage_.departures).fire(now_);
      stage_.row[tally::events] += inside;
    }
    pulse_.beat(4, inside ? (now_ - before) * cost_per_hour_ : 0);
    return true;
  }

  void react(const Equipment::Change& change) {
    if (change.kind == Kind::fleet) return fleets_[change.subject]->vehicle_changed(change.unit, change.up, now_);
    if (change.kind == Kind::grid) {
      for (const int station : stage_.equipment.stations_on(change.subject)) sites_[station].supply_changed(now_);
    } else if (change.plant >= 0) {
      sites_[change.subject].supply_changed(now_);
    } else {
      sites_[change.subject].charger_changed(change.unit, change.up, now_);
    }
  }

  bool is_open() const {
    return std::ranges::any_of(publics_, &Public::is_open) || std::ranges::any_of(fleets_, &Fleet::is_open);
  }

  Stage stage_;
  Pulse& pulse_;
  double now_ = 0, cost_per_hour_ = stage_.island.cost / stage_.window.to;

  // The agendas point at these, so they must not move.
  std::deque<model::Station> own_stations_;
  std::deque<Site> sites_;  // the island's stations first
  std::deque<Public> publics_;
  std::deque<Network> networks_;
  std::vector<std::unique_ptr<Fleet>> fleets_;
};

}  // namespace

void simulate_operations(std::span<const Job> jobs, Pulse& pulse) { replicate_each<OperatedIsland>(jobs, pulse); }

}  // namespace evram::engine
