// Crews that repair parts, first come first served, with their shifts and their shelves of spares.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "sim/engine/core/clock.hpp"
#include "sim/engine/core/random.hpp"
#include "sim/engine/plan/columns.hpp"

namespace evram::engine {

/// Parts are known by their slots in the event queue.
class Workshop {
 public:
  Workshop(const model::Workshop& workshop, const WorkshopColumns& columns, Window window);

  void start(ReplicationId replication, Row row);
  void finish();

  /// When a failure at `now` comes to be known.
  double noticed_at(double now) { return notice_ ? now + (*notice_)(generator_) : now; }

  /// The shelf for parts of this name; -1 if they need no spare.
  int spares_for(const std::string& part) const;

  /// Takes a spare and orders another. Gives the time at which the one that was taken is at hand.
  double take_spare(int shelf, double now);

  /// True if a crew takes on the part now.
  bool admit(int part, double now);

  /// When a crew that sets out at `now` has done so many hours of work.
  double done_at(double work, double now);

  /// Frees a crew, and gives the part that it turns to.
  std::optional<int> release(double now);

  /// Hours on shift since time 0.
  double work_time(double time) const { return shifts_ ? shifts_->until(time) : time; }
  double next_shift(double now) const { return shifts_ ? shifts_->next_positive(now) : now; }

 private:
  struct Shelf {
    Sampler lead_time;
    int untouched = 0;           // of the first stock
    std::vector<double> orders;  // a heap of when those not yet promised arrive
  };

  const model::Workshop* config_;
  WorkshopColumns columns_;
  Window window_;
  std::optional<WeeklySum> shifts_;
  std::optional<Sampler> notice_, travel_;
  std::vector<Shelf> shelves_;

  Generator generator_;
  Row row_;
  int busy_crews_ = 0;
  std::deque<int> waiting_;
  TimeWeightedSum work_, backlog_;
};

}  // namespace evram::engine
