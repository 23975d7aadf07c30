// Clock and calendar. Time 0 is midnight at the start of Monday, 1 January, and no year has a leap day.
#pragma once

#include <array>
#include <vector>

#include "sim/model/law.hpp"

namespace evram::model {

inline constexpr double hours_per_day = 24, hours_per_week = 168;

/// The hour of the year at which each month begins, and then the year's end.
inline constexpr std::array<double, 13> month_starts{0,    744,  1416, 2160, 2880, 3624, 4344,
                                                     5088, 5832, 6552, 7296, 8016, 8760};

/// From 0 for January.
constexpr double hours_in(int month) { return month_starts[month + 1] - month_starts[month]; }
constexpr double days_in(int month) { return hours_in(month) / hours_per_day; }

using Monthly = std::array<double, 12>;

/// A step function that repeats each week: a price, a rate of arrivals, or 1 in a shift and 0 outside.
struct Weekly {
  struct Step {
    double from, value;
  };

  std::vector<Step> steps{{0, 0}};  // the first is from 0, and each differs from the one before

  static Weekly constant(double value) { return {{{0, value}}}; }
  bool is_constant() const { return steps.size() == 1; }
  double end_of(std::size_t step) const { return step + 1 < steps.size() ? steps[step + 1].from : hours_per_week; }

  double mean() const {
    double sum = 0;
    for (std::size_t i = 0; i < steps.size(); ++i) sum += steps[i].value * (end_of(i) - steps[i].from);
    return sum / hours_per_week;
  }
};

}  // namespace evram::model
