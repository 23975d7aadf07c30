// A submodel: the smallest part of a scenario that decides a measure.
#pragma once

#include <compare>
#include <memory>
#include <vector>

#include "sim/exact/common/laws.hpp"
#include "sim/model/measure.hpp"

namespace evram::exact {

/// An index that refers to nothing.
inline constexpr int none = -1;

/// What a chain records of a tagged vehicle, which is one that has been split off from its fleet.
enum class Tag {
  untagged,
  breakdowns,  // when it is down
  cause,       // when it is down, and which leaf took it down
  first_life,  // the chain ends when it first goes down
};

/// Identical vehicles, identical chargers, or one grid. Each of them is called a unit.
struct Group {
  model::Kind kind = model::Kind::fleet;
  model::BlockPtr block;
  int size = 1;
  // Both never come, unless the vehicles' charging matters to the submodel. With a ladder they are its fastest rungs,
  // and serve only to bound the chain's size and speed.
  Phases discharge;
  Phases charge;
  std::shared_ptr<const model::Ladder> ladder;
  int station = none;   // the group of chargers that the vehicles queue for; for chargers, their own
  int grid = none;      // the group that powers the station
  int workshop = none;  // in Submodel::crews; none if a crew is always free
  int required = 0;     // vehicles in service that are enough
  Tag tag = Tag::untagged;

  auto operator<=>(const Group&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm
};

/// Groups that depend on each other. It has no names, so identical subjects have equal submodels and are solved once.
struct Submodel {
  std::vector<Group> groups;
  std::vector<int> crews;  // of each workshop where parts can queue

  /// Whether it is one unit, whose block depends on nothing else.
  bool is_lone_block() const {
    const Group& first = groups.front();
    return groups.size() == 1 && first.size == 1 && first.discharge.never() && first.workshop == none;
  }

  auto operator<=>(const Submodel&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm
};

inline Submodel lone_block(const model::BlockPtr& block) { return {.groups = {{.block = block}}}; }

/// A fleet, station, grid or workshop of a scenario.
struct Subject {
  model::Kind kind;
  int index;

  auto operator<=>(const Subject&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm
};

/// A submodel, with the subjects that its groups stand for.
struct NamedSubmodel {
  Submodel submodel;
  int group = 0;                  // the one that was asked about
  std::vector<Subject> subjects;  // of each group
};

}  // namespace evram::exact
