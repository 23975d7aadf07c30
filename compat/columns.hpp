// A row's sums as the release described them, by integer offsets. sim/engine/plan/columns.hpp has replaced this.
#pragma once

#include <compare>

#include "sim/engine/plan/plan.hpp"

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

// The groups below each have a start of their own in Columns, and only where they are needed. Energy is in kWh.

/// Blocks with maintenance or priced parts.
namespace upkeep {
enum : int { planned_hours, planned_stops, part_costs, size };
}

/// Workshops with spares.
namespace spares {
enum : int { wanted, stockouts, waiting_hours, size };
}

/// Timetabled fleets. A duty counts if it is due to leave in the window.
namespace duties {
enum : int {
  due,
  no_vehicle,
  no_charge,
  late,
  broken,
  days,
  days_with_miss,
  on_duty_hours,
  used,
  charged,
  stored_change,  // the last is what the batteries gained over the window
  capacity_hours,
  replacements,
  size
};
}

/// Fleets whose packs age by the year.
namespace ageing {
enum : int { replaced, worn, hours /* by age; and then packs, by age and time */ };
}

/// Public stations.
namespace visits {
enum : int {
  arrivals,
  turned_away,
  gave_up,
  failed_to_start,
  served,
  waiting_hours,  // in the window, of those who are served, whenever they arrived
  plug_ins,
  first_attempts,
  followed,                 // who arrive in the window and are served; the rest is of these
  percentiles,              // three, and then the replications that have them
  within = percentiles + 4  // by duration
};
}

/// Stations under uptime rules. These are counts over whole years.
namespace rules {
enum : int { port_misses, any_port_misses, network_misses, size };
}

/// Stations with power. The four sources come first, and `peak` is in kW.
namespace energy {
enum : int {
  solar,
  wind,
  diesel,
  grid,
  sources,
  drawn = sources,
  delivered,
  not_served,
  peak,
  bill,
  charged,
  discharged,
  stored_change,  // of the station's storage
  sold,
  curtailed,
  renewable,
  converter_loss,
  diesel_hours,
  fuel,
  size
};
}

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

  // The starts of optional groups; 0 if there is none.
  int upkeep = 0, spares = 0, duties = 0, ageing = 0, visits = 0, rules = 0, energy = 0;
  int levels = 0;  // hours, by level of a ladder

  // Stations with their own power.
  int monthly = 0;  // by source and month
  int outages = 0;  // by duration: outages that lasted so long; and then those that were ridden so far
  int plants = 0;   // see `of_plant`

  static constexpr int plant_size = tally::block_size + tally::upkeep::size;

  /// One of a station's plants has the columns of a block, and of its upkeep.
  Columns of_plant(int kind) const {
    const int start = plants + kind * plant_size;
    return {.island = island, .first = start, .upkeep = start + tally::block_size};
  }

  auto operator<=>(const Columns&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm
};

class Level : public TimeWeightedSum {
 public:
  void start(double* column, double value, double time) { TimeWeightedSum::start(*column, value, time); }
};

}  // namespace evram::engine
