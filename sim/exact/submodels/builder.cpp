#include "sim/exact/submodels/builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "sim/exact/common/attempt.hpp"
#include "sim/exact/submodels/generators.hpp"

namespace evram::exact {
namespace {

using model::Kind;

// Each one at least doubles the states, so no budget comes near this.
constexpr int most_subjects = 40;

std::optional<int> workshop_of(const model::Scenario& scenario, Subject subject) {
  if (subject.kind == Kind::fleet) return scenario.fleets[subject.index].workshop;
  return subject.kind == Kind::station ? scenario.stations[subject.index].workshop : std::nullopt;
}

double crew_jobs(const model::Block& block) { return can_fail(block) ? repairable_parts(block) : 0; }

// Gives one vehicle of the group in question a group of its own, at the end.
void split_off(NamedSubmodel& named, Follow follow) {
  auto& groups = named.submodel.groups;
  for (Group& group : groups) group.required = 0;
  if (groups[named.group].size > 1) {
    --groups[named.group].size;
    groups.push_back(groups[named.group]);
    named.subjects.push_back(named.subjects[named.group]);
    named.group = std::ssize(groups) - 1;
  }
  groups[named.group].size = 1;
  groups[named.group].follow = follow;
}

}  // namespace

// Gathers all that one subject depends on, and then writes it as a submodel.
class SubmodelBuilder::Closure {
 public:
  Closure(const SubmodelBuilder& builder, Subject target, View view)
      : builder_(builder), scenario_(builder.scenario_), target_(target), view_(view) {
    add(target);
    if (view == View::service || view == View::whole) add_service(target.index);
    if (view == View::whole) members_[target].whole = true;
    if (view == View::power) add_power(target.index);
    if (view == View::ports) add_ports(target.index);
    const auto is_grid = [](const auto& member) { return member.first.kind == Kind::grid; };
    const auto is_backed = [&](const auto& member) {
      return is_grid(member) && has_generator(scenario_.grids[member.first.index]);
    };
    if (std::ranges::count_if(members_, is_grid) > 1 && std::ranges::any_of(members_, is_backed))
      throw Unsolved("a station with a generator depends on another station");
  }

  NamedSubmodel build() {
    NamedSubmodel result{.group = place(target_)};
    for (const auto& [subject, member] : members_) {
      result.subjects.push_back(subject);
      result.submodel.groups.push_back(group(subject, member));
    }
    for (const int workshop : workshops_) result.submodel.crews.push_back(scenario_.workshops[workshop].crews);
    fit_chargers(result);
    return result;
  }

 private:
  struct Member {
    bool whole = false;    // its units depend on each other, so one cannot stand for all
    bool serving = false;  // a fleet's charging matters, or all that goes on at a station
    bool powered = false;  // a station's grid matters
    int workshop = none;
  };

  Member& add(Subject subject) {
    const auto [found, is_new] = members_.try_emplace(subject);
    if (!is_new) return found->second;
    if (std::ssize(members_) > most_subjects)
      throw Unsolved(
          fmt::format("over {} fleets and stations depend on each other; simulate it instead", most_subjects));
    const model::Block& block = *block_of(scenario_, subject);
    if (has_maintenance(block)) throw Unsolved("parts have planned maintenance");
    const auto workshop = workshop_of(scenario_, subject);
    if (workshop && crew_jobs(block) > 0 && !ends_before_repair(subject)) add_workshop(*workshop);
    if (has_use_clock(block) && can_fail(block))
      subject.kind == Kind::fleet ? add_service(subject.index) : add_station(subject.index);
    return found->second;
  }

  // A series has nothing under repair during its first life. Only a queue lets other vehicles' repairs reach it.
  bool ends_before_repair(Subject subject) const {
    if (view_ != View::first_life || subject != target_) return false;
    const model::Fleet& fleet = scenario_.fleets[subject.index];
    const bool queues = fleet.needs_charge() && fleet.station && builder_.has_queue(*fleet.station);
    return is_series(*fleet.vehicle) && !(queues && has_use_clock(*fleet.vehicle));
  }

  void add_workshop(int workshop) {
    if (!builder_.has_backlog(workshop) || std::ranges::count(workshops_, workshop) > 0) return;
    builder_.require_plain_workshop(workshop);
    const int place = std::ssize(workshops_);
    workshops_.push_back(workshop);
    for (const Subject client : builder_.clients(workshop)) {
      Member& member = add(client);
      member.whole = true;
      member.workshop = place;
    }
  }

  void add_service(int index) {
    const model::Fleet& fleet = scenario_.fleets[index];
    if (fleet.timetable) throw Unsolved("vehicles follow a timetable");
    if (!fleet.needs_charge() || std::exchange(add({Kind::fleet, index}).serving, true) || !fleet.station) return;
    if (builder_.has_queue(*fleet.station))
      add_station(*fleet.station);
    else if (builder_.unreliable_grid(*fleet.station) != none)
      add_power(*fleet.station);
  }

  void add_station(int station) {
    builder_.require_plain_station(station);
    Member& member = add({Kind::station, station});
    if (std::exchange(member.serving, true)) return;
    member.whole = true;
    add_power(station);
    for (const int fleet : builder_.customers(station)) {
      add({Kind::fleet, fleet}).whole = true;
      add_service(fleet);
    }
  }

  void add_power(int station) {
    const int grid = builder_.unreliable_grid(station);
    add({Kind::station, station}).powered = grid != none;
    if (grid != none) add({Kind::grid, grid});
  }

  void add_ports(int station) {
    members_[target_].whole = true;
    if (const int grid = builder_.unreliable_grid(station); grid != none) add({Kind::grid, grid});
  }

  int place(Subject subject) const {
    const auto found = members_.find(subject);
    return found == members_.end() ? none : std::distance(members_.begin(), found);
  }

  Group group(Subject subject, const Member& member) const {
    Group result{.kind = subject.kind, .block = block_of(scenario_, subject), .workshop = member.workshop};
    if (!can_fail(*result.block) && (subject != target_ || view_ != View::block)) result.block = builder_.perfect_;
    if (member.whole) result.size = unit_count(scenario_, subject.kind, subject.index);
    if (subject.kind == Kind::fleet) describe_fleet(result, scenario_.fleets[subject.index], member);
    if (subject.kind == Kind::station && (member.serving || member.powered)) result.station = place(subject);
    if (member.powered) result.grid = place({Kind::grid, builder_.unreliable_grid(subject.index)});
    return result;
  }

  void describe_fleet(Group& group, const model::Fleet& fleet, const Member& member) const {
    if (member.whole && (member.serving || !fleet.needs_charge())) group.required = fleet.required.value_or(0);
    if (!member.serving) return;
    group.ladder = fleet.ladder;
    group.discharge = fleet.ladder ? Phases{1, std::max(std::ranges::max(fleet.ladder->down), 1e-300)}
                                   : require_phases(fleet.discharge, fleet.name, "discharge");
    group.charge = fleet.ladder ? Phases{1, std::ranges::max(fleet.ladder->up)}
                                : require_phases(fleet.charge, fleet.name, "charge");
    if (fleet.station) group.station = place({Kind::station, *fleet.station});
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

bool Submodel::is_lone_block() const {
  const Group& only = groups.front();
  return groups.size() == 1 && only.size == 1 && only.discharge.never() && only.workshop == none;
}

Submodel lone_block(const model::BlockPtr& block) { return {.groups = {{.block = block}}}; }

const model::BlockPtr& block_of(const model::Scenario& scenario, Subject subject) {
  if (subject.kind == Kind::fleet) return scenario.fleets[subject.index].vehicle;
  return subject.kind == Kind::station ? scenario.stations[subject.index].charger : scenario.grids[subject.index].block;
}

SubmodelBuilder::SubmodelBuilder(const model::Scenario& scenario)
    : scenario_(scenario), customers_(scenario.stations.size()), clients_(scenario.workshops.size()) {
  std::vector<double> vehicles(scenario.stations.size()), parts(scenario.workshops.size());
  for (int index = 0; index < std::ssize(scenario.fleets); ++index) {
    const model::Fleet& fleet = scenario.fleets[index];
    if (!fleet.needs_charge() || !fleet.station) continue;
    customers_[*fleet.station].push_back(index);
    vehicles[*fleet.station] += fleet.size;
  }
  for (const Kind kind : {Kind::fleet, Kind::station}) {
    for (Subject subject{kind, 0}; subject.index < subject_count(scenario, kind); ++subject.index) {
      const auto workshop = workshop_of(scenario, subject);
      const double each = crew_jobs(*block_of(scenario, subject));
      if (!workshop || each == 0) continue;
      clients_[*workshop].push_back(subject);
      parts[*workshop] += each * unit_count(scenario, kind, subject.index);
    }
  }
  repairs_plants_.resize(scenario.workshops.size());
  for (int index = 0; index < std::ssize(scenario.stations); ++index) {
    const model::Station& station = scenario.stations[index];
    has_queue_.push_back(can_fail(*station.charger) || vehicles[index] > station.chargers || station.visitors ||
                         obstacle_at(index));
    if (station.supply && station.workshop) repairs_plants_[*station.workshop] = true;
  }
  for (int index = 0; index < std::ssize(scenario.workshops); ++index) {
    const model::Workshop& workshop = scenario.workshops[index];
    has_backlog_.push_back(parts[index] > workshop.crews || !workshop.is_plain() || repairs_plants_[index]);
  }
}

const char* SubmodelBuilder::obstacle_at(int index) const {
  const model::Station& station = scenario_.stations[index];
  const auto has_timetable = [&](int fleet) { return scenario_.fleets[fleet].timetable != nullptr; };
  if (std::ranges::any_of(customers_[index], has_timetable)) return "vehicles follow a timetable";
  if (station.supply && !has_standby_supply(station)) return "the station has power of its own";
  return can_run_short(station) ? "chargers share a limited power" : nullptr;
}

void SubmodelBuilder::require_plain_workshop(int workshop) const {
  if (!scenario_.workshops[workshop].is_plain()) throw Unsolved("the workshop has shifts, delays or spares");
  if (repairs_plants_[workshop]) throw Unsolved("the workshop repairs a station's own power");
}

void SubmodelBuilder::require_plain_station(int station) const {
  if (const char* obstacle = obstacle_at(station)) throw Unsolved(obstacle);
  if (scenario_.stations[station].visitors) throw Unsolved("the public shares the chargers, or wears them");
}

void SubmodelBuilder::require_only_visitors(int station) const {
  if (const char* obstacle = obstacle_at(station)) throw Unsolved(obstacle);
  if (!customers_[station].empty()) throw Unsolved("the public shares the chargers with a fleet");
}

NamedSubmodel SubmodelBuilder::build(Subject subject, View view) const {
  NamedSubmodel result = Closure(*this, subject, view).build();
  if (view == View::breakdowns) split_off(result, Follow::breakdowns);
  if (view == View::cause) split_off(result, Follow::cause);
  if (view == View::first_life) split_off(result, Follow::first_life);
  return result;
}

int SubmodelBuilder::unreliable_grid(int station) const {
  const auto grid = scenario_.stations[station].grid;
  return grid && can_fail(*scenario_.grids[*grid].block) ? *grid : none;
}

}  // namespace evram::exact
