// The one table of what is measured. The engine estimates these quantities, and the exact side computes them.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace evram::model {

/// All but the curves over `times` cover the window from warm-up to horizon. "A per B" is the ratio of the two
/// expectations, never the expectation of a ratio. A new one goes at the end, so that the others keep their numbers.
enum class Quantity {
  availability,
  broken,
  waiting,
  charging,
  waiting_in_outage,
  enough,
  failures,
  charges,
  repair_hours,
  mean_up_time,
  mean_down_time,
  mean_wait,
  broken_by,
  watch,
  revenue,
  cost,
  profit,
  availability_at,
  reliability_at,
  maintainability,
  uptime,
  charger_availability,
  utilisation,
  queue_length,
  outages,
  saifi,
  saidi,
  caidi,
  asai,
  maintenance,
  planned_stops,
  stockouts,
  spare_wait,
  cost_by,
  on_duty,
  missed_duties,
  missed_by,
  late_duties,
  broken_duties,
  days_with_miss,
  energy_used,
  energy_charged,
  capacity,
  pack_replacements,
  pack_failures,
  pack_life,
  pack_age,
  pack_age_at,
  level,
  turned_away,
  gave_up,
  failed_to_start,
  first_attempt_success,
  waited_within,
  wait_p50,
  wait_p90,
  wait_p95,
  us_uptime,
  port_misses_us,
  any_port_misses_us,
  uk_uptime,
  network_misses_uk,
  energy_delivered,
  energy_drawn,
  peak_power,
  solar_energy,
  wind_energy,
  diesel_energy,
  grid_energy,
  solar_by_month,
  wind_by_month,
  diesel_by_month,
  grid_by_month,
  storage_energy,
  energy_sold,
  energy_curtailed,
  energy_not_served,
  renewable_share,
  diesel_hours,
  fuel,
  co2,
  ride_through,
  plant_availability,
  net_present_cost,
  cost_per_kwh,
  missed_by_duty,
};

/// The values that a measure can take. Its interval keeps within them.
enum class ValueRange {
  share,        // 0 to 1
  nonnegative,  // where 0 may mean that something rare was never seen
  bulk,         // not negative, and a sum of so many small amounts that an estimate of 0 needs no bound
  any,
};

/// Which way a planner wants a measure to move.
enum class Better { higher, lower, neither };

/// What a curve runs over: the run's `times` or its `durations`.
enum class Axis { none, times, durations };

/// What a measure is split by, as "broken_by/motor" is by part.
enum class Labels { none, part, watch, item, cause, duty, age, percent, month, plant };

struct MeasureRow {
  std::string_view name;
  std::string_view unit;
  ValueRange range = ValueRange::any;
  Better better = Better::neither;
  std::string_view meaning;
  Axis axis = Axis::none;
  Labels labels = Labels::none;
};

MeasureRow row_of(Quantity quantity);

const std::vector<Quantity>& all_quantities();

/// The quantity behind a name such as "availability", "broken_by/motor" or "steady_availability".
std::optional<Quantity> find_quantity(std::string_view name);

/// For such a name, or for "mttf".
Better better_direction(std::string_view name);

}  // namespace evram::model
