// The grid connection, panels, turbines, storage and generator of a station that has a supply of its own.
#pragma once

#include <array>
#include <optional>

#include "sim/engine/context.hpp"
#include "sim/engine/core/clock.hpp"
#include "sim/engine/supply/dispatch.hpp"
#include "sim/engine/supply/genset.hpp"
#include "sim/engine/supply/renewables.hpp"

namespace evram::engine {

class Microgrid {
 public:
  /// `station` is its place in the island.
  Microgrid(SimulationContext& context, const model::Station& config, int station);

  void start();
  void observe(double now);

  /// The flows that meet `demand` from now on, as far as it can be met. It must be asked again by `next_change`.
  const Flows& supply(double demand, double now);
  double next_change() const { return next_change_; }
  bool is_powered() const { return powered_; }

 private:
  bool has_grid() const { return supply_->connection.exists && context_->equipment.has_grid(station_); }
  double share_up(int kind) const;
  void advance(double now);
  void meter(double from, double to);
  Offer make_offer(double demand, double now);
  double storage_change(double now) const;
  double next_storage_level(bool is_filling) const;
  void follow_outage(double now);
  void end_outage(double now);

  SimulationContext* context_;
  const model::Station* config_;
  int station_;
  const model::Supply* supply_;
  const StationColumns* columns_;
  std::array<Population*, model::plant::count> plants_{};
  WeeklySum sale_price_;
  std::optional<Renewables> renewables_;
  std::optional<Genset> genset_;

  Flows flows_;
  double since_ = 0, next_change_ = never;
  bool powered_ = true;
  double level_ = 0, level_at_start_ = 0;  // of the storage
  bool storage_ready_ = true;              // false from when it is down to its reserve until it has recovered
  double outage_began_ = never, power_lost_ = never;
};

}  // namespace evram::engine
