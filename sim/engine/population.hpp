// The blocks of one fleet's vehicles, one station's chargers or one grid, as they fail and are repaired.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "sim/engine/calendar.hpp"
#include "sim/engine/logbook.hpp"
#include "sim/engine/plan.hpp"
#include "sim/engine/random.hpp"
#include "sim/engine/structure.hpp"
#include "sim/engine/workshop.hpp"

namespace evram::engine {

class Population {
 public:
  /// Each leaf of each unit has a slot in `calendar`, from `first_slot` on.
  Population(const Plan& plan, model::Kind kind, int subject, Calendar& calendar, int first_slot, Workshop* workshop);

  /// Places the first timers; the calendar must then be put in order.
  void start(Trial trial, double* row);
  void finish();

  struct Outcome {
    int unit;
    bool flipped;                    // the unit went down or came up
    std::optional<int> next_repair;  // the slot of a part, of any population, that a freed crew turns to
  };

  /// Handles the timer in `slot`, which is due.
  Outcome fire(int slot, double now);
  void begin_repair(int slot, double now);

  /// Vehicles start in use, and chargers do not. A unit that is down is never in use.
  void set_in_use(int unit, bool in_use, double now);
  bool feels_use() const { return !use_leaves_.empty(); }

  int size() const { return size_; }
  int up_count() const { return size_ - log_.down(); }
  bool is_up(int unit) const { return leaves_ == 0 || structure_.is_up(unit); }
  const Logbook& log() const { return log_; }

 private:
  struct Way {
    Sampler time;
    int to;
  };

  /// What a leaf can do next. A part is a machine with the states 0, up, and 1, down.
  struct State {
    std::vector<Way> ways;
    bool down = false;
    std::vector<int> watches;
  };

  struct Timer {
    int state, next;
  };

  /// Kept only if the block has a use clock or a standby.
  struct Ageing {
    double pace;
    double left;  // at full pace, while the pace is 0
  };

  void describe_leaves();
  void start_unit(int unit);
  double draw(int index, int leaf);
  void schedule(int index, double left, double now);
  void enter(int unit, int leaf, int state, double now);
  int try_starts(int unit, int leaf, double now);
  void set_pace(int index, double pace, double now);
  void update_paces(int unit, double now);
  bool takes_crew(int leaf) const { return !model::is_never(block_->leaves[leaf].part.repair); }

  const model::Block* block_;
  int size_, leaves_, first_slot_;
  Calendar* calendar_;
  Workshop* workshop_;
  Window window_;
  Columns columns_;
  std::uint64_t stream_;
  bool starts_in_use_, has_standby_;
  std::vector<std::vector<State>> states_;  // by cause, since leaves of one name are alike
  std::vector<int> use_leaves_;
  std::vector<const model::Gate*> starters_;  // standbys that may fail to start

  Generator generator_;
  Structure structure_;
  Logbook log_;
  std::vector<Timer> timers_;  // by unit and leaf
  std::vector<Ageing> ageing_;
  std::vector<std::uint8_t> in_use_;
  std::vector<int> runners_;  // of `starters_`, before a failure
  Level repairing_;
  std::vector<Level> watched_;
};

}  // namespace evram::engine
