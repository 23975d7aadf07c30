// All the blocks and workshops of an island, on one event queue. It knows nothing of charging.
#pragma once

#include <algorithm>
#include <cassert>
#include <optional>
#include <vector>

#include "sim/engine/plan/job.hpp"
#include "sim/engine/reliability/population.hpp"

namespace evram::engine {

/// Fleets and stations are numbered as in the island's lists. Populations point at the event queue and the workshops,
/// so a copy cannot run; it serves to be assigned back to the original.
class Equipment {
 public:
  Equipment(const Plan& plan, const Island& island);

  void start(ReplicationId replication, Row row, Trace trace = {});
  void finish();

  /// A vehicle, charger or grid that went down or came up.
  struct Change {
    model::Kind kind;
    int subject, unit;
    bool up;
    int plant = -1;  // of a station, if it was not a charger
  };

  double next_time() const { return event_queue_.next_time(); }

  /// Handles the timer that is due at `next_time`. Gives nothing if no unit went down or came up.
  std::optional<Change> step();

  Population& vehicles(int fleet) { return populations_[fleet]; }
  Population& chargers(int station) { return populations_[first_station_ + station]; }
  Population* plant(int station, int kind);  // null if the station has none

  bool has_grid(int station) const { return grid_of_[station] == nullptr || grid_of_[station]->is_up(0); }

  /// For `uptime`. A station with its own power is told whether it is powered, and any other is while it has its grid.
  bool is_powered(int station) const { return told_[station].value_or(has_grid(station)); }
  void set_powered(int station, bool powered, double now);

  /// Hours of chargers being up and powered, since time 0.
  double powered_hours(int station, double now) const { return ever_powered_[station].until(now); }

  const std::vector<int>& stations_on(int grid) const { return stations_on_[grid]; }
  /// Whether some block needs to be told when it is in use.
  bool feels_use() const;

  /// How far past the horizon to go on, so that no breakdown's length is cut short.
  double open_until() const;

  /// Runs on that far by itself. That is right only if `feels_use` is false, since no charging goes on meanwhile.
  void finish_breakdowns(ProgressReporter& reporter);

 private:
  struct RunningSum {
    double sum = 0, value = 0, since = 0;

    double until(double time) const { return sum + value * (time - since); }
  };

  int owner(int slot) const;
  void update_uptime(int station, double now);

  const Plan* plan_;
  const Island* island_;
  Window window_;
  std::vector<int> grids_;  // in the scenario
  EventQueue event_queue_{0};
  std::vector<Workshop> workshops_;
  std::vector<Population> populations_;  // fleets, then chargers, then plants, then grids
  std::vector<int> first_slots_;
  int first_station_, first_plant_, first_grid_ = 0;
  std::vector<const Population*> grid_of_;
  std::vector<std::vector<int>> stations_on_;
  std::vector<TimeWeightedSum> powered_;
  std::vector<RunningSum> ever_powered_;
  std::vector<std::optional<bool>> told_;  // by `set_powered`
  std::vector<double> unused_row_;         // for the grids that are only replayed here
  Row row_;
};

/// The place of a subject in one of an island's lists.
inline int place_in(const std::vector<int>& list, int subject) {
  assert(std::ranges::binary_search(list, subject));
  return static_cast<int>(std::ranges::lower_bound(list, subject) - list.begin());
}

}  // namespace evram::engine
