// What a station's visits show: their weekly pattern, how many overlap, and their power.
#pragma once

#include <span>
#include <vector>

namespace evram::analytics {

struct ArrivalPattern {
  double hours;                    // the whole days from the first arrival to the last
  double longest_gap;              // hours without an arrival
  std::vector<double> by_hour;     // 24 weights with a mean of 1
  std::vector<double> by_weekday;  // 7, Monday first; empty if the visits cover less than a week
};

/// `arrivals` are hours since some Monday began, rising. There is at least one.
ArrivalPattern arrival_pattern(std::span<const double> arrivals);

/// The most visitors that are present together. A departure and an arrival in the same second do not overlap.
int most_at_once(std::span<const double> arrivals, std::span<const double> stays);

/// The mean power that 99 % of visits stay within, as a guess at the chargers' own. It is 0 if no visit shows one.
double high_power(std::span<const double> energies, std::span<const double> stays);

}  // namespace evram::analytics
