// The capacity of a fleet's batteries, as they fade and are replaced. It is a formula in age and use, with no steps.
#pragma once

#include <cmath>
#include <vector>

#include "sim/engine/plan/columns.hpp"

namespace evram::engine {

class Packs {
 public:
  Packs(const model::Battery& battery, int count, Window window, const DutyColumns& columns)
      : battery_(&battery), window_(window), columns_(&columns), packs_(battery.fade ? count : 0) {}

  /// Gives each pack's capacity at time 0.
  double start(Row row) {
    if (!battery_->fade) return battery_->capacity;
    row_ = row;
    Pack first{-battery_->fade->age};
    first.health = health(first, 0);
    std::ranges::fill(packs_, first);
    health_.start(row[columns_->capacity_hours], first.health * static_cast<double>(packs_.size()), window_.from);
    return battery_->capacity * first.health;
  }

  /// Gives the capacity of a pack at the depot, which has used `energy` since it was last asked.
  double use(int unit, double energy, double now) {
    if (!battery_->fade) return battery_->capacity;
    Pack& pack = packs_[unit];
    const double before = pack.health;
    pack.cycles += energy / battery_->capacity;
    pack.health = health(pack, now);
    if (pack.health <= battery_->fade->replace_at + 1e-12) {
      pack = {now};
      if (window_.contains(now)) ++row_[columns_->replacements];
    }
    health_.add(pack.health - before, window_.clip(now));
    return battery_->capacity * pack.health;
  }

  void finish() {
    if (battery_->fade) health_.advance(window_.to);
  }

 private:
  struct Pack {
    double made, cycles = 0, health = 1;
  };

  double health(const Pack& pack, double now) const { return battery_->fade->health(now - pack.made, pack.cycles); }

  const model::Battery* battery_;
  Window window_;
  const DutyColumns* columns_;
  std::vector<Pack> packs_;
  Row row_;
  TimeWeightedSum health_;
};

}  // namespace evram::engine
