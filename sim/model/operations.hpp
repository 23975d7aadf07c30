// Timetables, batteries and public charging. Energy is in kWh, power in kW and distance in km.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "sim/model/week.hpp"

namespace evram::model {

inline constexpr double unlimited = std::numeric_limits<double>::infinity();

/// A stretch of a charging curve, from the top of the band before it. The last band of a curve ends at 1.
struct Band {
  double top = 1;            // share of the battery's capacity
  double power = unlimited;  // the most that is taken in it
  double efficiency = 1;     // share of that which is stored
};

/// Capacity lost, as a share of a new pack's: `calendar` times age to the power `exponent`, and `cycle` for each time
/// that a new pack's capacity is used.
struct Fade {
  double calendar = 0, exponent = 1;  // with age in years
  double cycle = 0;
  double replace_at = 0;  // share of a new pack's capacity
  double age = 0;         // hours, at time 0
  double cost = 0;        // of a new pack

  /// The share that is left at an age in hours.
  double health(double hours, double cycles) const {
    return std::max(0.0, 1 - calendar * std::pow(hours / hours_per_year, exponent) - cycle * cycles);
  }
};

struct Battery {
  double capacity = 0;
  double reserve = 0;  // that a duty must leave in it
  std::vector<Band> curve{Band{}};
  std::optional<Fade> fade;
};

struct Duty {
  double leave;  // hour of the week
  double length;
  double distance;
  int count = 1;
};

struct Timetable {
  Battery battery;
  Law consumption;                                     // kWh/km, drawn for each duty
  Monthly season{1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};  // multiplies it
  std::vector<Duty> duties;                            // a week's, by `leave` and then the longest first
  double tolerated_delay = 0;
  std::vector<std::string> duty_names;  // each once, as first written; duties may share one
  std::vector<int> name_by_duty;        // places in `duty_names`, or -1; it may be empty if no duty has a name

  int name_of(std::size_t duty) const { return duty < name_by_duty.size() ? name_by_duty[duty] : -1; }

  /// A duty's `length` or `distance`, summed over the week.
  double weekly(double Duty::*amount) const {
    double sum = 0;
    for (const Duty& duty : duties) sum += duty.count * duty.*amount;
    return sum;
  }

  std::int64_t weekly_count() const {
    std::int64_t count = 0;
    for (const Duty& duty : duties) count += duty.count;
    return count;
  }
};

/// The public, at a station. Each has a time to charge for, an energy to take, or both.
struct Visitors {
  struct Visit {
    double time, stay, energy;  // 0 for a stay or an energy that was not recorded
  };

  Weekly arrivals;         // per hour
  Law stay, energy;        // Never if it is not given
  std::vector<Visit> log;  // in order of time; it replaces all three above, and repeats after `log_period`
  double log_period = 0;
  std::optional<int> waiting_room;
  Law patience;  // for all the time spent without charge
  double start_failure = 0;
  int attempts = 3;  // at starting, each time that a visitor plugs in
};

enum class Order { first_come, earliest_departure, lowest_charge };
enum class Sharing { equal, in_order };

struct Power {
  double charger = 0;               // that each can deliver
  double site_limit = unlimited;    // on what all of them draw
  double efficiency = 1;            // delivered over drawn
  std::vector<Band> taper{Band{}};  // of what batteries are offered
  Sharing sharing = Sharing::equal;
};

/// Uptime in a year that each port, and a network on average, must reach.
struct UptimeRules {
  std::string network;  // stations with one name are judged together; empty for a station by itself
  double port = 0.97, average = 0.99;
};

struct StationPrices {
  double repair = 0;  // an hour of work on a part
  Weekly energy;      // a kWh from the grid
  double lost_customer = 0;
  double revenue = 0;  // a kWh delivered
};

}  // namespace evram::model
