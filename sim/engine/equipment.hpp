// All the blocks and workshops of an island, on one calendar. It knows nothing of charge.
#pragma once

#include <optional>
#include <vector>

#include "sim/engine/job.hpp"
#include "sim/engine/population.hpp"

namespace evram::engine {

/// Fleets and stations are numbered as in the island's lists.
class Equipment {
 public:
  Equipment(const Plan& plan, const Island& island);
  Equipment(const Equipment&) = delete;  // populations point at the calendar and the workshops
  Equipment& operator=(const Equipment&) = delete;

  void start(Trial trial, double* row);
  void finish();

  /// A vehicle, charger or grid that went down or came up.
  struct Change {
    model::Kind kind;
    int subject, unit;
    bool up;
  };

  double next_time() const { return calendar_.next_time(); }

  /// Handles the timer that is due at `next_time`.
  std::optional<Change> step();

  Population& vehicles(int fleet) { return populations_[fleet]; }
  Population& chargers(int station) { return populations_[first_station_ + station]; }
  bool is_powered(int station) const { return !grid_of_[station] || grid_of_[station]->is_up(0); }
  const std::vector<int>& stations_on(int grid) const { return stations_on_[grid]; }
  bool feels_use() const;

  /// How far past the horizon to go on, so that no breakdown's length is cut short.
  double open_until() const;

  /// Goes on that far alone, which is right unless it feels use.
  void finish_breakdowns(Pulse& pulse);

 private:
  int owner(int slot) const;
  void update_uptime(int station, double now);

  const Plan* plan_;
  const Island* island_;
  Window window_;
  std::vector<int> grids_;  // in the scenario
  Calendar calendar_;
  std::vector<Workshop> workshops_;
  std::vector<Population> populations_;  // fleets, then stations, then grids
  std::vector<int> first_slots_;
  int first_station_, first_grid_;
  std::vector<const Population*> grid_of_;
  std::vector<std::vector<int>> stations_on_;
  std::vector<Level> powered_;
  std::vector<double> unused_row_;  // for the grids that are only replayed here
  double* row_ = nullptr;
};

/// The place of a subject in one of an island's lists.
inline int place_in(const std::vector<int>& list, int subject) {
  return static_cast<int>(std::ranges::lower_bound(list, subject) - list.begin());
}

}  // namespace evram::engine
