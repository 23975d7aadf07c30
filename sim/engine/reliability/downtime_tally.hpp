// The record of when a population's units were down, and why.
#pragma once

#include <array>
#include <vector>

#include "sim/engine/plan/columns.hpp"

namespace evram::engine {

class DowntimeTally {
 public:
  /// Why a unit is down: for a fault, or only for maintenance.
  enum Blame { nothing, fault, planned_work };

  /// Blame is kept where the columns have upkeep, and where `is_under_rules` says that uptime rules need it.
  DowntimeTally(const model::Run& run, int units, const BlockColumns& columns, bool is_under_rules);

  void start(Row row);
  void went_down(int unit, int cause, double now, bool planned = false);
  void came_up(int unit, double now);

  bool keeps_blame() const { return !blames_.empty(); }
  void blame(int unit, Blame blame, double now);
  double hours_of(Blame blame, int unit, double now) const;  // since time 0

  /// Adds the hours of the units that are still down. It may come any time after the horizon.
  void finish();

  int down() const { return down_; }
  int ever_down() const { return ever_down_; }

  /// Until when a breakdown that began in the window could still end and count towards maintainability.
  double open_until() const { return open_ > 0 ? last_failure_ + run_->durations.back() : 0; }

 private:
  struct Entry {
    double since = 0;
    int cause = -1;  // -1 while it is up
    bool has_been_down = false;
  };

  struct Blames {
    Blame now = nothing;
    double since = 0;
    std::array<double, 3> hours{};
  };

  void add_hours(const Entry& entry, double until);

  const model::Run* run_;
  Window window_;
  BlockColumns columns_;
  bool is_detailed_;  // with the causes and lengths of breakdowns, as for a fleet
  Row row_;
  std::vector<Entry> entries_;
  std::vector<Blames> blames_;
  int down_ = 0, ever_down_ = 0;
  int open_ = 0;  // breakdowns that began in the window and have not ended
  double last_failure_ = 0;
};

}  // namespace evram::engine
