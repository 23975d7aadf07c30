// What the engine adds up. An island's sums lie in one row of numbers, to which each replication adds.
#pragma once

#include <algorithm>
#include <cstdint>

#include "sim/model/scenario.hpp"

namespace evram::engine {

/// Places from the start of a subject's columns. All cover the window, and hours are summed over units.
namespace tally {

// Fleets, stations and grids.
inline constexpr int down_hours = 0, failures = 1, restorations = 2, repair_hours = 3, block_size = 4;

// Fleets. `enough_hours` is not summed over vehicles.
inline constexpr int service_hours = 4, waiting_hours = 5, charging_hours = 6, outage_hours = 7, enough_hours = 8,
                     charges = 9, fleet_size = 10;

// Stations.
inline constexpr int powered_hours = 4, delivering_hours = 5, queued_hours = 6, station_size = 7;

// Workshops.
inline constexpr int work_hours = 0, backlog_hours = 1, arrivals = 2, workshop_size = 3;

/// The first column of every row.
inline constexpr int events = 0;

}  // namespace tally

/// Where in its island's row a subject's sums lie.
struct Columns {
  int island = 0;
  int first = 0;  // of the places above
  int watch = 0;  // hours, by label, summed over machines

  // Fleets alone.
  int cause = 0;          // down hours, by cause
  int in_service_at = 0;  // vehicles, by time
  int unfailed_at = 0;    // vehicles, by time
  int mended = 0;         // breakdowns, by duration
};

/// The time that is measured: after the warm-up, up to and including the horizon.
struct Window {
  explicit Window(const model::Run& run) : from(run.warmup), to(run.horizon) {}

  bool contains(double time) const { return time > from && time <= to; }
  double clip(double time) const { return std::min(std::max(time, from), to); }

  double from, to;
};

/// A count whose integral over the window goes to a column. Times given to it are already clipped.
class Level {
 public:
  void start(double* column, double value, double time) { column_ = column, value_ = value, since_ = time; }

  void set(double value, double time) {
    *column_ += value_ * (time - since_);
    value_ = value, since_ = time;
  }

  void add(double change, double time) { set(value_ + change, time); }

 private:
  double* column_ = nullptr;
  double value_ = 0, since_ = 0;
};

}  // namespace evram::engine
