// The record of when a population's units were down, and why.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "sim/engine/plan/tally.hpp"

namespace evram::engine {

class DowntimeTally {
 public:
  /// Only a fleet's log is `detailed`, with causes and the lengths of breakdowns.
  DowntimeTally(const model::Run& run, int units, const Columns& columns, bool detailed);

  void start(double* row);
  void went_down(int unit, int cause, double now, bool planned = false);
  void came_up(int unit, double now);

  /// Why a unit is down: for a fault, or only for maintenance. It is kept where there is upkeep or an uptime rule.
  enum Blame { nothing, fault, planned_work };
  bool keeps_blame() const { return !blames_.empty(); }
  void blame(int unit, Blame blame, double now);
  double hours_of(Blame blame, int unit, double now) const;  // since time 0

  /// Books the units that are still down. It may come any time after the horizon.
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

  void book_hours(const Entry& entry, double until);

  const model::Run* run_;
  Window window_;
  Columns columns_;
  bool detailed_;
  double* row_ = nullptr;
  std::vector<Entry> entries_;
  std::vector<Blames> blames_;
  int down_ = 0, ever_down_ = 0, open_ = 0;
  double last_failure_ = 0;
};

}  // namespace evram::engine
