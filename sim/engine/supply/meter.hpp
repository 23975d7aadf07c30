// A station's meter: what its chargers draw, and the cost and peak of what comes from the grid.
#pragma once

#include <algorithm>
#include <optional>

#include "sim/engine/core/weekly_cursor.hpp"
#include "sim/model/scenario.hpp"

namespace evram::engine {

class Meter {
 public:
  explicit Meter(const model::Station& station) {
    if (station.prices) price_.emplace(station.prices->energy);
  }

  /// Forgets what it has counted.
  void reset() {
    drawn_ = 0;
    bill_ = 0;
    peak_ = 0;
  }

  /// The power from now on, in kW.
  void set(double drawn, double from_grid) {
    drawn_power_ = drawn;
    grid_power_ = from_grid;
  }

  /// Counts the power up to `time`.
  void advance(double time) {
    const double hours = time - since_;
    since_ = time;
    drawn_ += drawn_power_ * hours;
    if (grid_power_ > peak_ && hours > instant) [[unlikely]]
      peak_ = grid_power_;
    if (!price_) return;
    const double price_sum = price_->until(time);
    bill_ += grid_power_ * (price_sum - price_sum_);
    price_sum_ = price_sum;
  }

  double drawn() const { return drawn_; }
  double bill() const { return bill_; }
  double peak() const { return peak_; }

 private:
  static constexpr double instant = 1e-9;  // hours; a power that lasts no longer lies between two simultaneous events

  double since_ = 0;
  std::optional<WeeklyCursor> price_;
  double price_sum_ = 0;  // what a steady kW would have cost so far
  double drawn_power_ = 0, grid_power_ = 0;
  double drawn_ = 0, bill_ = 0, peak_ = 0;
};

}  // namespace evram::engine
