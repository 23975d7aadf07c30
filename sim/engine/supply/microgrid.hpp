// A station's grid connection, meter and own equipment. A station with none of its own has a microgrid of just the
// grid.
#pragma once

#include <array>
#include <optional>

#include "sim/engine/core/clock.hpp"
#include "sim/engine/operations/stage.hpp"
#include "sim/engine/supply/dispatch.hpp"
#include "sim/engine/supply/genset.hpp"
#include "sim/engine/supply/renewables.hpp"

namespace evram::engine {

class Microgrid {
 public:
  /// `station` is its place in the island, or -1 for one that is not measured.
  Microgrid(Stage& stage, const model::Station& given, int station);

  void start();
  void note(double now);
  void finish();

  /// How much of `demand` it supplies from now on. It must be asked again by `next_change`.
  double supply(double demand, double now);
  double next_change() const { return next_change_; }
  bool is_powered() const { return powered_; }

 private:
  bool has_grid() const { return station_ < 0 || (supply_.connection.exists && stage_.equipment.has_grid(station_)); }
  double share_up(int plant) const;
  void advance(double now);
  void meter(double from, double to);
  Offer make_offer(double demand, double now);
  double storage_change(double now) const;
  void follow_outage(double now);
  void book_outage(double now);

  Stage& stage_;
  const model::Station& given_;
  int station_;
  model::Supply supply_;
  Columns columns_;
  std::array<Population*, model::plant::count> plants_{};
  WeeklySum price_, sale_price_;
  std::optional<Renewables> renewables_;
  std::optional<Genset> genset_;

  Flows flows_;
  double since_ = 0, next_change_ = never, peak_ = 0;
  bool powered_ = true;
  double level_ = 0, level_at_start_ = 0;  // of the storage
  bool storage_ready_ = true;              // false from when it is down to its reserve until it has recovered
  double outage_began_ = never, power_lost_ = never;
};

}  // namespace evram::engine
