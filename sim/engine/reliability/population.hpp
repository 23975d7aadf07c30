// The blocks of one fleet's vehicles, one station's chargers or one grid, as they fail and are repaired.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "sim/engine/core/event_queue.hpp"
#include "sim/engine/core/random.hpp"
#include "sim/engine/core/trace.hpp"
#include "sim/engine/plan/plan.hpp"
#include "sim/engine/reliability/downtime_tally.hpp"
#include "sim/engine/reliability/structure.hpp"
#include "sim/engine/reliability/workshop.hpp"

namespace evram::engine {

class Population {
 public:
  struct Spec {
    model::Kind kind;
    int subject;
    int plant = -1;  // of a station, if these are not its chargers
    const model::Block* block;
    int size;
    std::optional<int> workshop;

    /// One for each leaf of each unit, and a second for each leaf if any has maintenance.
    int slots() const { return size * block->leaf_count() * (has_maintenance(*block) ? 2 : 1); }
  };

  /// Its slots in `event_queue` are from `first_slot` on.
  Population(const Plan& plan, const Spec& spec, EventQueue& event_queue, int first_slot, Workshop* workshop);

  /// Places the first timers; the event queue must then be put in order.
  void start(ReplicationId replication, Row row, Trace trace);
  void finish();

  /// What a timer has led to.
  struct Fired {
    int unit;
    bool flipped;                    // the unit went down or came up
    std::optional<int> next_repair;  // the slot of a part, of any population, that a freed crew turns to
  };

  /// A part that pauses or slows leaves its timer where it was, which spares the event queue two changes for each use.
  /// If the timer in `slot` has come up too early for that reason, this moves it and gives true.
  bool catch_up(int slot) {
    const double time = due(slot - first_slot_);
    if (time == event_queue_->due(slot)) return false;
    event_queue_->set(slot, time);
    return true;
  }

  /// Handles the timer in `slot`, which is due.
  Fired fire(int slot, double now);
  void begin_repair(int slot, double now);

  /// Makes a unit fail. It must be up, and have only one part.
  void fail(int unit, double now);

  /// Only vehicles without a timetable start in use. A unit that is down is never in use.
  void set_in_use(int unit, bool in_use, double now);
  bool feels_use() const { return !use_leaves_.empty() || (goes_away_ && !overdue_.empty()); }

  const Spec& spec() const { return spec_; }
  int size() const { return size_; }
  int up_count() const { return size_ - downtime_.down(); }
  bool is_up(int unit) const { return leaves_ == 0 || structure_.is_up(unit); }
  const DowntimeTally& downtime() const { return downtime_; }

 private:
  struct Transition {
    Sampler time;
    int to;
  };

  /// A part is a machine with these states. A failed part may have to be noticed, and to wait for a spare.
  enum PartState : int { operational, failed, maintained, unnoticed, awaiting_spare };

  /// What a leaf can do next.
  struct State {
    std::vector<Transition> transitions;
    bool down = false;
    std::vector<int> watches;
  };

  /// Of maintenance that has fallen due and could not begin.
  enum class Overdue : std::uint8_t { no, yes, missed_a_shift };

  /// A leaf's state, and the one that its timer leads to.
  struct Timer {
    int state, next;
  };

  /// Kept only if the block has a use clock or a standby.
  struct Ageing {
    double pace;
    double left;  // at full pace, while the pace is 0
    double due;   // the event queue may have an earlier time; see `catch_up`
  };

  // An `index` counts the timers by unit and then by leaf. Those of maintenance come after all the others.
  double due(int index) const { return ageing_.empty() ? event_queue_->due(first_slot_ + index) : ageing_[index].due; }
  void describe_leaves();
  std::vector<State> states_of(const model::Machine& machine) const;
  void start_unit(int unit);
  double draw(int index, int leaf);
  void schedule(int index, double time);
  void enter(int unit, int leaf, int state, double now);
  int try_starts(int unit, int leaf, double now);
  void set_pace(int index, double pace, double now);
  void set_maintenance_pace(int index, double pace, double now);
  void call_overdue(int unit, double now);
  void bring_forward(int index);
  void update_paces(int unit, double now);
  void update_standby_paces(int unit, bool used, double now);
  void send_to_workshop(int index, int state, double now);
  bool waits_until(int index, PartState state, double time, double now);

  void tally_change(int unit, int culprit, bool is_planned, double now);
  int first_to_go_down(int slot, double now) const;
  DowntimeTally::Blame blame_for(int unit);
  bool falls_due(int index, double now);
  void plan_maintenance(int index, double now);
  double work_time(double now) const { return workshop_ ? workshop_->work_time(window_.clip(now)) : window_.clip(now); }
  int maintenance_timer(int index) const { return size_ * leaves_ + index; }
  bool takes_crew(int leaf) const { return !model::is_never(block_->leaves[leaf].part.repair); }

  Spec spec_;
  const model::Block* block_;
  int size_, leaves_, first_slot_, timetables_ = 0;
  EventQueue* event_queue_;
  Workshop* workshop_;
  Window window_;
  const BlockColumns* columns_;
  std::uint64_t stream_;
  bool goes_away_, starts_in_use_, has_standby_;
  std::vector<std::vector<State>> states_;         // by cause, since leaves of one name are alike
  std::vector<int> use_leaves_, serviced_by_use_;  // that age by use; and those of them that are maintained by age
  std::vector<int> spares_;                        // by cause: its place among the workshop's, or -1
  std::vector<const model::Gate*> starters_;       // standbys that may fail to start

  Row row_;
  Trace trace_;
  Generator generator_;
  Structure structure_;
  DowntimeTally downtime_;
  std::vector<Timer> timers_;  // by unit and leaf
  std::vector<Ageing> ageing_;
  std::vector<std::uint8_t> in_use_;
  std::vector<Overdue> overdue_;  // like `timers_`; empty without maintenance
  std::vector<int> runners_;      // of `starters_`, before a failure
  TimeWeightedSum repairing_;
  std::vector<TimeWeightedSum> watched_;
};

}  // namespace evram::engine
