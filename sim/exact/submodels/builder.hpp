// The smallest part of a scenario that decides a measure.
#pragma once

#include <compare>
#include <vector>

#include "sim/exact/common/laws.hpp"
#include "sim/model/measure.hpp"

namespace evram::exact {

inline constexpr int none = -1;

/// What a chain records of a vehicle that is split off from its fleet.
enum class Follow {
  nothing,
  breakdowns,  // when it is down
  cause,       // and which leaf took it down
  first_life,  // the chain ends when it goes down
};

/// Alike vehicles, alike chargers, or one grid. Each of them is called a unit.
struct Group {
  model::Kind kind = model::Kind::fleet;
  model::BlockPtr block;
  int size = 1;
  Phases discharge, charge;                     // never, unless the vehicles' charging matters to the submodel
  std::shared_ptr<const model::Ladder> ladder;  // with one, those two are its fastest rungs, and only bound the chain
  int station = none;   // the group of chargers that the vehicles queue for; for chargers, their own
  int grid = none;      // the group that powers the station
  int workshop = none;  // in Submodel::crews; none if a crew is always free
  int required = 0;     // vehicles in service that are enough
  Follow follow = Follow::nothing;

  auto operator<=>(const Group&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm
};

/// It has no names, so that alike subjects have equal submodels and are solved once.
struct Submodel {
  std::vector<Group> groups;
  std::vector<int> crews;

  /// One unit, whose block depends on nothing else.
  bool is_lone_block() const;
  auto operator<=>(const Submodel&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm
};

Submodel lone_block(const model::BlockPtr& block);

struct Subject {
  model::Kind kind;
  int index;

  auto operator<=>(const Subject&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm
};

/// What is asked of a subject.
enum class View {
  block,       // when its block is up
  service,     // what one of its vehicles is doing
  whole,       // how many of its vehicles are in service at once
  power,       // when its chargers are up while the grid is
  ports,       // how many of its chargers are up at once, and the grid
  breakdowns,  // this and the rest as in Follow
  cause,
  first_life,
};

struct NamedSubmodel {
  Submodel submodel;
  int group = 0;                  // the one that was asked about
  std::vector<Subject> subjects;  // of each group
};

/// Knows who shares what in a scenario, which must outlive it.
class SubmodelBuilder {
 public:
  explicit SubmodelBuilder(const model::Scenario& scenario);

  /// Throws Unsolved if a charge or discharge time that matters has no phases, or too many subjects are involved.
  NamedSubmodel build(Subject subject, View view) const;

  /// The station's fleets that need charge.
  const std::vector<int>& customers(int station) const { return customers_[station]; }

  /// The workshop's fleets and stations that have something to repair.
  const std::vector<Subject>& clients(int workshop) const { return clients_[workshop]; }

  /// False if a vehicle always finds a charger.
  bool has_queue(int station) const { return has_queue_[station]; }

  /// False if a part always finds a crew.
  bool has_backlog(int workshop) const { return has_backlog_[workshop]; }

  /// The station's grid; none if it has no grid that can fail.
  int unreliable_grid(int station) const;

  // Each throws Unsolved, with the reason, unless the chains here can follow it.
  void require_plain_workshop(int workshop) const;
  void require_plain_station(int station) const;
  void require_only_visitors(int station) const;

 private:
  class Closure;

  const char* obstacle_at(int station) const;

  const model::Scenario& scenario_;
  std::vector<std::vector<int>> customers_;
  std::vector<std::vector<Subject>> clients_;
  std::vector<bool> has_queue_, has_backlog_, repairs_plants_;
  model::BlockPtr perfect_ = std::make_shared<const model::Block>();
};

const model::BlockPtr& block_of(const model::Scenario& scenario, Subject subject);

}  // namespace evram::exact
