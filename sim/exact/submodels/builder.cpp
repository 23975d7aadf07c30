#include "sim/exact/submodels/builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <map>
#include <utility>

#include "sim/exact/common/attempt.hpp"
#include "sim/exact/common/supported_features.hpp"
#include "sim/exact/submodels/generators.hpp"

namespace evram::exact {
namespace {

using model::Kind;

// Each subject at least doubles the states, so no budget comes near this many.
constexpr int max_subjects = 40;

std::optional<int> workshop_of(const model::Scenario& scenario, Subject subject) {
  if (subject.kind == Kind::fleet) return scenario.fleets[subject.index].workshop;
  if (subject.kind == Kind::station) return scenario.stations[subject.index].workshop;
  return std::nullopt;
}

// How many parts of one unit could need a crew at once.
int crew_jobs(const model::Block& block) { return can_fail(block) ? repairable_parts(block) : 0; }

// Gives one vehicle of the group that was asked about a group of its own, at the end.
void tag_one_vehicle(NamedSubmodel& named, Tag tag) {
  auto& groups = named.submodel.groups;
  for (Group& group : groups) group.required = 0;
  if (groups[named.group].size > 1) {
    --groups[named.group].size;
    groups.push_back(groups[named.group]);
    named.subjects.push_back(named.subjects[named.group]);
    named.group = std::ssize(groups) - 1;
  }
  groups[named.group].size = 1;
  groups[named.group].tag = tag;
}

}  // namespace

// Gathers all that one subject depends on, and then writes it as a submodel.
class SubmodelBuilder::Closure {
 public:
  Closure(const SubmodelBuilder& builder, Subject target, View view)
      : builder_(builder), scenario_(builder.scenario()), target_(target), view_(view) {
    add(target);
    if (view == View::service || view == View::whole) add_service(target.index);
    if (view == View::whole) members_[target].all_units = true;
    if (view == View::power) add_power(target.index);
    if (view == View::ports) add_ports(target.index);
    require_lone_generator();
  }

  NamedSubmodel build() {
    NamedSubmodel result{.group = group_index(target_)};
    for (const auto& [subject, member] : members_) {
      result.subjects.push_back(subject);
      result.submodel.groups.push_back(make_group(subject, member));
    }
    for (const int workshop : workshops_) result.submodel.crews.push_back(scenario_.workshops[workshop].crews);
    fit_chargers(result);
    return result;
  }

 private:
  struct Member {
    bool all_units = false;         // its units depend on each other, so one cannot stand for all
    bool charging_matters = false;  // a fleet's charging, or all that goes on at a station
    bool grid_matters = false;      // for a station
    int workshop = none;            // in `workshops_`
  };

  // Adds a subject, with whatever decides when its block is up.
  Member& add(Subject subject) {
    const auto [found, is_new] = members_.try_emplace(subject);
    if (!is_new) return found->second;
    if (std::ssize(members_) > max_subjects)
      throw Unsolved(
          fmt::format("over {} fleets and stations depend on each other; simulate it instead", max_subjects));
    require_support(builder_.features(subject), supported::by_repair_model);
    const model::Block& block = *block_of(scenario_, subject);
    const auto workshop = workshop_of(scenario_, subject);
    if (workshop && crew_jobs(block) > 0 && !ends_before_repair(subject)) add_workshop(*workshop);
    if (has_use_clock(block) && can_fail(block)) {
      assert(subject.kind != Kind::grid);
      if (subject.kind == Kind::fleet) {
        add_service(subject.index);
      } else {
        add_station(subject.index);
      }
    }
    return found->second;
  }

  // Whether the workshop cannot affect the first life that is asked about. A series has nothing under repair during its
  // first life. Other vehicles' repairs reach it only if it ages by use and queues with them for chargers.
  bool ends_before_repair(Subject subject) const {
    if (view_ != View::first_life || subject != target_) return false;
    const model::Fleet& fleet = scenario_.fleets[subject.index];
    const bool queues = fleet.needs_charge() && fleet.station && builder_.has_queue(*fleet.station);
    return is_series(*fleet.vehicle) && !(queues && has_use_clock(*fleet.vehicle));
  }

  // Adds a workshop where parts can queue, and all its clients.
  void add_workshop(int workshop) {
    if (!builder_.has_backlog(workshop) || std::ranges::count(workshops_, workshop) > 0) return;
    builder_.require_crew_queue(workshop);
    const int position = std::ssize(workshops_);
    workshops_.push_back(workshop);
    for (const Subject client : builder_.clients(workshop)) {
      Member& member = add(client);
      member.all_units = true;
      member.workshop = position;
    }
  }

  // Adds a fleet's charging, and as much of its station as affects that.
  void add_service(int index) {
    const Subject subject{Kind::fleet, index};
    require_support(builder_.features(subject), supported::by_charging_model);
    const model::Fleet& fleet = scenario_.fleets[index];
    if (!fleet.needs_charge()) return;
    Member& member = add(subject);
    if (member.charging_matters) return;
    member.charging_matters = true;
    if (!fleet.station) return;
    if (builder_.has_queue(*fleet.station)) {
      add_station(*fleet.station);
    } else if (builder_.unreliable_grid(*fleet.station) != none) {
      add_power(*fleet.station);
    }
  }

  // Adds a station's queue, with its grid and every fleet that comes to it.
  void add_station(int station) {
    builder_.require_fleet_queue(station);
    Member& member = add({Kind::station, station});
    if (member.charging_matters) return;
    member.charging_matters = true;
    member.all_units = true;
    add_power(station);
    for (const int fleet : builder_.customers(station)) {
      add({Kind::fleet, fleet}).all_units = true;
      add_service(fleet);
    }
  }

  // Adds a station, and the grid that powers it.
  void add_power(int station) {
    const int grid = builder_.unreliable_grid(station);
    add({Kind::station, station}).grid_matters = grid != none;
    if (grid != none) add({Kind::grid, grid});
  }

  // Adds all the chargers of the target and, beside them, its grid.
  void add_ports(int station) {
    members_[target_].all_units = true;
    const int grid = builder_.unreliable_grid(station);
    if (grid != none) add({Kind::grid, grid});
  }

  // A grid with a generator holds a copy of the real grid, so the two would wrongly fail independently.
  void require_lone_generator() const {
    int grids = 0;
    bool any_generator = false;
    for (const auto& [subject, member] : members_) {
      if (subject.kind != Kind::grid) continue;
      ++grids;
      if (has_generator(scenario_.grids[subject.index])) any_generator = true;
    }
    if (grids > 1 && any_generator) throw Unsolved("a station with a generator depends on another station");
  }

  // Its place in Submodel::groups; none if it is not a member.
  int group_index(Subject subject) const {
    const auto found = members_.find(subject);
    return found == members_.end() ? none : std::distance(members_.begin(), found);
  }

  Group make_group(Subject subject, const Member& member) const {
    Group group{.kind = subject.kind, .block = block_of(scenario_, subject), .workshop = member.workshop};
    // A block that cannot fail would only add states, unless it is the very thing that is asked about.
    const bool is_asked_about = subject == target_ && view_ == View::block;
    if (!can_fail(*group.block) && !is_asked_about) group.block = builder_.perfect_block_;
    if (member.all_units) group.size = unit_count(scenario_, subject.kind, subject.index);
    if (subject.kind == Kind::fleet) describe_fleet(group, scenario_.fleets[subject.index], member);
    if (subject.kind == Kind::station && (member.charging_matters || member.grid_matters))
      group.station = group_index(subject);
    if (member.grid_matters) group.grid = group_index({Kind::grid, builder_.unreliable_grid(subject.index)});
    return group;
  }

  void describe_fleet(Group& group, const model::Fleet& fleet, const Member& member) const {
    const bool knows_service = member.charging_matters || !fleet.needs_charge();
    if (member.all_units && knows_service) group.required = fleet.required.value_or(0);
    if (!member.charging_matters) return;
    if (fleet.ladder) {
      constexpr double least_rate = 1e-300;  // a rate of 0 would mean that charging does not matter
      group.ladder = fleet.ladder;
      group.discharge = {1, std::max(std::ranges::max(fleet.ladder->down), least_rate)};
      group.charge = {1, std::ranges::max(fleet.ladder->up)};
    } else {
      group.discharge = require_phases(fleet.discharge, fleet.name, "discharge");
      group.charge = require_phases(fleet.charge, fleet.name, "charge");
    }
    if (fleet.station) group.station = group_index({Kind::station, *fleet.station});
  }

  // A station without a queue gets one charger for each vehicle that the submodel sends there.
  void fit_chargers(NamedSubmodel& named) const {
    auto& groups = named.submodel.groups;
    for (int station = 0; station < std::ssize(groups); ++station) {
      if (groups[station].kind != Kind::station || builder_.has_queue(named.subjects[station].index)) continue;
      int vehicles = 0;
      for (const Group& group : groups)
        if (group.kind == Kind::fleet && group.station == station) vehicles += group.size;
      groups[station].size = std::max(vehicles, 1);
    }
  }

  const SubmodelBuilder& builder_;
  const model::Scenario& scenario_;
  Subject target_;
  View view_;
  std::map<Subject, Member> members_;
  std::vector<int> workshops_;
};

const model::BlockPtr& block_of(const model::Scenario& scenario, Subject subject) {
  assert(subject.kind != Kind::workshop);
  if (subject.kind == Kind::fleet) return scenario.fleets[subject.index].vehicle;
  if (subject.kind == Kind::station) return scenario.stations[subject.index].charger;
  return scenario.grids[subject.index].block;
}

SubmodelBuilder::SubmodelBuilder(const model::Scenario& scenario, model::FeatureUse features)
    : original_(scenario),
      features_(std::move(features)),
      unsupported_(scenario, features_),
      with_generators_(with_generators_in_grids(scenario, features_)) {
  find_queues();
  find_backlogs();
}

void SubmodelBuilder::find_queues() {
  const auto& fleets = scenario().fleets;
  const auto& stations = scenario().stations;
  customers_.resize(stations.size());
  std::vector<double> vehicles(stations.size());
  for (int index = 0; index < std::ssize(fleets); ++index) {
    const model::Fleet& fleet = fleets[index];
    if (!fleet.needs_charge() || !fleet.station) continue;
    customers_[*fleet.station].push_back(index);
    vehicles[*fleet.station] += fleet.size;
  }
  for (int index = 0; index < std::ssize(stations); ++index) {
    const bool may_lack_chargers = can_fail(*stations[index].charger) || vehicles[index] > stations[index].chargers;
    has_queue_.push_back(may_lack_chargers || fleet_queue_refusal(index).has_value());
  }
}

void SubmodelBuilder::find_backlogs() {
  const auto& workshops = scenario().workshops;
  clients_.resize(workshops.size());
  std::vector<double> jobs(workshops.size());
  for (const Kind kind : {Kind::fleet, Kind::station}) {
    for (int index = 0; index < subject_count(scenario(), kind); ++index) {
      const Subject subject{kind, index};
      const auto workshop = workshop_of(scenario(), subject);
      const double jobs_per_unit = crew_jobs(*block_of(scenario(), subject));
      if (!workshop || jobs_per_unit == 0) continue;
      clients_[*workshop].push_back(subject);
      jobs[*workshop] += jobs_per_unit * unit_count(scenario(), kind, index);
    }
  }
  repairs_plants_.resize(workshops.size());
  for (const model::Station& station : scenario().stations)
    if (station.supply && station.workshop) repairs_plants_[*station.workshop] = true;
  for (int index = 0; index < std::ssize(workshops); ++index)
    has_backlog_.push_back(jobs[index] > workshops[index].crews || crew_queue_refusal(index).has_value());
}

model::Features SubmodelBuilder::features(Subject subject) const {
  const bool is_added_grid = subject.kind == Kind::grid && subject.index >= std::ssize(original_.grids);
  if (is_added_grid) return features_of(*block_of(scenario(), subject));
  return features_.of(subject.kind, subject.index);
}

std::optional<std::string> SubmodelBuilder::crew_queue_refusal(int workshop) const {
  if (auto note = refusal(features({Kind::workshop, workshop}), supported::by_crew_model)) return note;
  if (repairs_plants_[workshop]) return "the workshop repairs a station's own power";
  return std::nullopt;
}

// Both kinds of queue need a station where each charger delivers its full power or none.
std::optional<std::string> SubmodelBuilder::full_power_refusal(int station) const {
  for (const int fleet : customers_[station])
    if (auto note = refusal(features({Kind::fleet, fleet}), supported::by_fleet_queue)) return note;
  const model::Station& config = scenario().stations[station];
  if (auto note = supply_refusal(config, features({Kind::station, station}))) return note;
  if (can_run_short(config)) return "chargers share a limited power";
  return std::nullopt;
}

std::optional<std::string> SubmodelBuilder::fleet_queue_refusal(int station) const {
  if (auto note = full_power_refusal(station)) return note;
  return refusal(features({Kind::station, station}), supported::by_fleet_queue);
}

void SubmodelBuilder::require_crew_queue(int workshop) const {
  if (const auto note = crew_queue_refusal(workshop)) throw Unsolved(*note);
}

void SubmodelBuilder::require_fleet_queue(int station) const {
  if (const auto note = fleet_queue_refusal(station)) throw Unsolved(*note);
}

// The queue's own list of features is checked by solve_visits, once the chargers and the grid have been.
void SubmodelBuilder::require_visitor_queue(int station) const {
  if (const auto note = full_power_refusal(station)) throw Unsolved(*note);
  if (!customers_[station].empty()) throw Unsolved("the public shares the chargers with a fleet");
}

NamedSubmodel SubmodelBuilder::build(Subject subject, View view) const {
  NamedSubmodel result = Closure(*this, subject, view).build();
  if (view == View::breakdowns) tag_one_vehicle(result, Tag::breakdowns);
  if (view == View::cause) tag_one_vehicle(result, Tag::cause);
  if (view == View::first_life) tag_one_vehicle(result, Tag::first_life);
  return result;
}

int SubmodelBuilder::unreliable_grid(int station) const {
  const auto grid = scenario().stations[station].grid;
  if (!grid || !can_fail(*scenario().grids[*grid].block)) return none;
  return *grid;
}

}  // namespace evram::exact
