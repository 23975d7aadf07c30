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

  /// Its slots in `calendar` are from `first_slot` on.
  Population(const Plan& plan, const Spec& spec, EventQueue& calendar, int first_slot, Workshop* workshop);

  /// Places the first timers; the calendar must then be put in order.
  void start(ReplicationId trial, double* row, Trace trace);
  void finish();

  struct Outcome {
    int unit;
    bool flipped;                    // the unit went down or came up
    std::optional<int> next_repair;  // the slot of a part, of any population, that a freed crew turns to
  };

  /// A part that pauses or slows leaves its timer where it was, which spares the calendar two changes for each use.
  /// If the timer in `slot` has come up too early for that reason, this moves it and gives true.
  bool catch_up(int slot) {
    const double time = due(slot - first_slot_);
    if (time == event_queue_->due(slot)) return false;
    event_queue_->set(slot, time);
    return true;
  }

  /// Handles the timer in `slot`, which is due.
  Outcome fire(int slot, double now);
  void begin_repair(int slot, double now);

  /// Makes a sound unit of one part fail.
  void fail(int unit, double now);

  /// Only vehicles without a timetable start in use. A unit that is down is never in use.
  void set_in_use(int unit, bool in_use, double now);
  bool feels_use() const { return !use_leaves_.empty() || (goes_away_ && !overdue_.empty()); }

  const Spec& spec() const { return spec_; }
  int size() const { return size_; }
  int up_count() const { return size_ - log_.down(); }
  bool is_up(int unit) const { return leaves_ == 0 || structure_.is_up(unit); }
  const DowntimeTally& log() const { return log_; }

 private:
  struct Way {
    Sampler time;
    int to;
  };

  /// A part is a machine with these states. A failed part may have to be noticed, and to wait for a spare.
  enum PartState : int { sound, failed, maintained, unnoticed, awaiting_spare };

  /// What a leaf can do next.
  struct State {
    std::vector<Way> ways;
    bool down = false;
    std::vector<int> watches;
  };

  enum class Overdue : std::uint8_t { no, yes, missed_a_shift };

  struct Timer {
    int state, next;
  };

  /// Kept only if the block has a use clock or a standby.
  struct Ageing {
    double pace;
    double left;  // at full pace, while the pace is 0
    double due;   // the calendar may have an earlier time; see `catch_up`
  };

  double due(int index) const { return ageing_.empty() ? event_queue_->due(first_slot_ + index) : ageing_[index].due; }
  void describe_leaves();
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
  void note_change(int unit, int leaf, double now) const;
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
  Columns columns_;
  std::uint64_t stream_;
  bool goes_away_, starts_in_use_, has_standby_;
  std::vector<std::vector<State>> states_;         // by cause, since leaves of one name are alike
  std::vector<int> use_leaves_, serviced_by_use_;  // that age by use; and those of them that are maintained by age
  std::vector<int> spares_;                        // by cause: its place among the workshop's, or -1
  std::vector<const model::Gate*> starters_;       // standbys that may fail to start

  double* row_ = nullptr;
  Trace trace_;
  Generator generator_;
  Structure structure_;
  DowntimeTally log_;
  std::vector<Timer> timers_;  // by unit and leaf
  std::vector<Ageing> ageing_;
  std::vector<std::uint8_t> in_use_;
  std::vector<Overdue> overdue_;  // like `timers_`; empty without maintenance
  std::vector<int> runners_;      // of `starters_`, before a failure
  TimeWeightedSum repairing_;
  std::vector<TimeWeightedSum> watched_;
};

}  // namespace evram::engine
