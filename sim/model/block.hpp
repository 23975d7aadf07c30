// A block, anything that is up or down, flattened into the physical things of one vehicle, charger or grid.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/model/law.hpp"

namespace evram::model {

enum class Clock { calendar, use };

/// Planned work that leaves a part as new. It waits for its vehicle to come back from a duty, and for a shift.
struct Maintenance {
  double interval = 0;
  bool by_age = true;  // on the part's own clock, since it was new; or else by the calendar, with units in turn
  Law takes;
  double cost = 0;
};

/// Starts new and up, and is as new after repair. One that is never repaired takes no crew.
struct Part {
  Law failure, repair;
  Clock clock = Clock::calendar;
  double cost = 0;                         // of each failure; only with a repair
  std::optional<Maintenance> maintenance;  // likewise
};

/// A state machine. On entering a state it draws a time for each way out, and the earliest wins.
struct Machine {
  struct Transition {
    int from, to;
    Law time;
  };
  struct Watch {
    std::string label;
    std::vector<bool> states;
  };

  std::vector<std::string> states;
  int start = 0;           // may be a down state
  std::vector<bool> down;  // by state
  std::vector<Transition> transitions;
  std::vector<Watch> watches;
  bool is_timetable = false;  // its states come in order, each after a fixed whole number of seconds
};

/// One physical thing with a state of its own.
struct Leaf {
  int cause = 0;                           // its name, in Block::causes; leaves that share one are alike
  Part part;                               // unless it is a machine
  std::shared_ptr<const Machine> machine;  // null for a part
};

/// The first member that is up runs, and the members after it are idle.
///
/// A leaf's pace is the product of `idle_ageing` over the idle members that it lies within, and the largest such
/// product if it is shared. Pace scales a part's ageing, and a machine's timers while it is in an up state.
///
/// When the running member goes down, the idle member that takes over fails at once with the chance `start_failure`,
/// like any failure of that part, and the next one is tried. Members after the first are then parts that nothing
/// else uses. A member that comes back from repair always starts.
struct Standby {
  double idle_ageing = 0;
  double start_failure = 0;
};

/// Up when at least `need` of its members are. A member listed twice counts twice.
struct Gate {
  std::string name;  // empty if it was written in place
  int need = 1;
  std::vector<int> members;  // nodes, all before this one
  std::optional<Standby> standby;
};

/// Interchangeable copies under a gate that is not a standby: `count` runs of `leaves_each` consecutive leaves.
struct Copies {
  int first_leaf, leaves_each, count;
};

/// Nodes are numbered leaves first, then gates, and the last is the block itself. An empty block never fails.
struct Block {
  std::vector<Leaf> leaves;
  std::vector<Gate> gates;
  std::vector<Copies> copies;        // inner sets before the sets that hold them
  std::vector<std::string> causes;   // the leaves' distinct names
  std::vector<std::string> watches;  // the machines' distinct labels

  bool empty() const { return leaves.empty(); }
  int leaf_count() const { return static_cast<int>(leaves.size()); }
  int node_count() const { return static_cast<int>(leaves.size() + gates.size()); }
  int root() const { return node_count() - 1; }
  const Gate& gate(int node) const { return gates[node - leaves.size()]; }
};

/// Never null in a scenario. Subjects that name the same block, or write it alike, share one.
using BlockPtr = std::shared_ptr<const Block>;

/// Whether every time in it is exponential, or never comes.
bool is_memoryless(const Block& block);

/// Whether it is down as soon as any leaf is.
bool is_series(const Block& block);

/// Whether some leaf is down at the start or has a way to go down.
bool can_fail(const Block& block);

/// How many of its machines have the label of this number.
int machines_with(const Block& block, int watch);

/// How many of its parts could need a crew.
int repairable_parts(const Block& block);

/// What a timetable repeats for ever, after any states that lead into it.
struct Cycle {
  double hours = 0, down_hours = 0;
  int outages = 0;
};
Cycle cycle_of(const Machine& timetable);

bool has_machine(const Block& block);
bool has_standby(const Block& block);
bool has_use_clock(const Block& block);
bool has_repairable_part(const Block& block);
bool has_maintenance(const Block& block);
bool has_part_costs(const Block& block);

}  // namespace evram::model
