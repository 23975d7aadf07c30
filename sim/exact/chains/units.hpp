// The states that one vehicle, charger or grid can be in, each numbered once, and the moves between them.
#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <unordered_map>
#include <vector>

#include "analytics/work.hpp"
#include "sim/exact/common/blocks.hpp"
#include "sim/exact/submodels/submodel.hpp"

namespace evram::exact {

struct LeafState {
  int phase = 0;   // a machine's state; or a part's phases of ageing, and then those of repair
  int ticket = 0;  // place in the queue for a crew, from 1; or -1, -2... for parts that have yet to join it

  auto operator<=>(const LeafState&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm
};

struct UnitState {
  int group = 0;
  int energy = 0;                 // the phases of discharge, and then those of charge; or see `LadderPosition`
  int cause = none;               // what took the block down, under Tag::cause
  std::vector<LeafState> leaves;  // with copies in sorted order

  bool operator==(const UnitState&) const = default;
};

/// A vehicle's place on a ladder, which UnitState::energy holds as one number. Needing charge is one more mode.
struct LadderPosition {
  static constexpr int charging = model::Ladder::mode_count;

  int level;
  int mode;

  static LadderPosition of(int energy) { return {energy / (charging + 1), energy % (charging + 1)}; }
  int energy() const { return level * (charging + 1) + mode; }
};

/// A change in one unit's state. Each makes a transition of the whole submodel from every state that has such a unit.
struct Move {
  int to = none;
  bool while_delivering = false;  // it happens only while charge flows
  bool frees_crew = false;
  bool completes_charge = false;
  int repair_requests = 0;  // parts that fail and can be repaired
  double parts_cost = 0;    // of those parts
  double rate = 0;
};

/// A unit's state, with a summary of it.
struct Unit {
  const UnitState* state = nullptr;
  int group = 0;
  bool up = true;
  bool needs_charge = false;
  int repairing = 0;  // parts that have a crew
  int queued = 0;     // parts that wait for one

  bool in_service() const { return up && !needs_charge; }
  bool wants_charger() const { return up && needs_charge; }
};

/// Numbers the states of units as they are met. References stay valid as more are added. Any call that may add one
/// draws on `work`, and can throw Unsolved.
class Units {
 public:
  /// Every time in the submodel must have phases. The submodel and `work` must outlive this object.
  Units(const Submodel& submodel, analytics::Work& work);

  int size() const { return static_cast<int>(entries_.size()); }
  std::int64_t bytes() const { return bytes_; }
  const Unit& operator[](int unit) const { return entries_[unit]->unit; }
  Flags leaves_up(int unit) const { return leaves_up(*(*this)[unit].state); }

  /// The state in which the group's units start.
  int start(int group);

  /// Finds the unit's moves, if that has not been done.
  const std::vector<Move>& explore(int unit);

  /// Empty until the unit is explored.
  const std::vector<Move>& moves(int unit) const { return entries_[unit]->moves; }

  /// The unit's state once its newly failed parts have crews or tickets.
  /// `backlog` is the length of the queue, or minus the idle crews.
  int admit(int unit, int backlog);

  /// The unit's state once a crew has come free, and its tickets have moved up by one.
  int advance(int unit);

 private:
  struct Entry {
    Unit unit;
    std::vector<Move> moves;
    bool explored = false;
    int advanced = none;  // what advance() gives, once it is known
  };
  struct PartPhases {
    Phases failure;
    Phases repair;
  };
  struct Hash {
    std::size_t operator()(const UnitState& state) const;
  };
  struct Step;

  const model::Block& block(const UnitState& state) const { return *submodel_.groups[state.group].block; }
  bool leaf_up(const UnitState& state, int leaf) const;
  Flags leaves_up(const UnitState& state) const;
  int intern(UnitState state);
  Unit summarise(const UnitState& state) const;

  void add_energy_move(const Unit& unit, std::vector<Move>& moves);
  void add_ladder_moves(const Unit& unit, const model::Ladder& ladder, std::vector<Move>& moves);
  void add_part_move(const Unit& unit, int leaf, double pace, Step step, std::vector<Move>& moves);
  void set_phase(Step& step, int leaf, int phase) const;
  void finish_step(Step step, const Flags& before, int first_gate, std::vector<Move>& moves);

  const Submodel& submodel_;
  analytics::Work& work_;
  std::vector<std::vector<PartPhases>> phases_;  // by group and leaf
  std::vector<std::unique_ptr<Entry>> entries_;
  std::unordered_map<UnitState, int, Hash> numbers_;
  std::unordered_map<std::int64_t, int> admitted_;  // what admit() gives, by unit and backlog
  std::int64_t bytes_ = 0;
};

}  // namespace evram::exact
