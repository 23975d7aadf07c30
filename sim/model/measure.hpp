// The names and meanings of what is measured. The engine estimates these and the exact side computes them.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sim/model/scenario.hpp"

namespace evram::model {

enum class Kind { fleet, station, grid, workshop };

/// Everything but the two curves over `times` covers the window from warm-up to horizon. "A per B" is the ratio of
/// the two expectations, never the expectation of a ratio.
enum class Quantity {
  availability,          // fleet: share of vehicle time in service; grid: share of time up
  broken,                // share of vehicle time with its block down
  waiting,               // share of vehicle time sound, needing charge and getting none
  charging,              // share of vehicle time receiving charge
  waiting_in_outage,     // the part of `waiting` during which the station's grid is down
  enough,                // share of time with at least `required` vehicles in service
  failures,              // times the block goes down, per vehicle or charger and year
  charges,               // charges completed, per vehicle and year
  repair_hours,          // hours of work on parts, per vehicle and year; waiting for a crew is not work
  mean_up_time,          // hours with the block up, per time that it goes down
  mean_down_time,        // hours with the block down, per time that it comes back up (fleets and grids)
  mean_wait,             // fleet: hours waiting per charge completed; workshop: hours queued per part sent to it
  broken_by,             // `broken`, split by the leaf whose change took the block down (at 0: the first that is down)
  watch,                 // share of time in the watched states, averaged over the machines that have the label
  revenue,               // a year, for the whole fleet
  cost,                  // likewise
  profit,                // likewise
  availability_at,       // over `times`: chance of being in service
  reliability_at,        // over `times`: chance that the block has not been down since 0
  maintainability,       // over `durations`: breakdowns that are over within it, per breakdown begun in the window
  uptime,                // share of charger time up and powered
  charger_availability,  // share of charger time up
  utilisation,           // station: share of charger time delivering; workshop: share of crew time at work
  queue_length,          // mean number of vehicles without a charger, or of parts without a crew
  outages,               // times a grid goes down, per year

  // These are described in docs/measures.md.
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

/// The labels of `cost_by`.
enum class Item { repairs, parts, watched, packs, energy, fuel, upkeep, penalties };
inline constexpr int item_count = static_cast<int>(Item::penalties) + 1;

enum class Axis { none, times, durations };

struct Measure {
  Kind kind;
  int subject;  // in the scenario's list of that kind
  Quantity quantity;
  int label = -1;  // in Block::causes for `broken_by`, in Block::watches for `watch`, and so on
};

std::string_view name(Quantity quantity);
std::string_view unit(Quantity quantity);
Axis axis(Quantity quantity);
bool has_labels(Quantity quantity);

/// What the labels of a measure are, by its name: "part" for "broken_by/motor". Empty if it has none.
std::string_view label_kind(std::string_view name);

/// "fleet", and "fleets".
std::string_view singular(Kind kind);
std::string_view plural(Kind kind);

int subject_count(const Scenario& scenario, Kind kind);
const std::string& subject_name(const Scenario& scenario, Kind kind, int subject);

/// The block of a fleet's vehicles, a station's chargers or a grid.
const Block& block_of(const Scenario& scenario, Kind kind, int subject);

/// How many vehicles, chargers or crews the subject has; 1 for a grid.
int unit_count(const Scenario& scenario, Kind kind, int subject);

/// How many labels the measure could have for its subject; 0 if it takes none.
int label_count(const Scenario& scenario, const Measure& measure);

/// Empty unless the measure has a label.
std::string_view label(const Scenario& scenario, const Measure& measure);

/// "fleets/buses".
std::string subject_path(const Scenario& scenario, Kind kind, int subject);

/// Such as "fleets/buses/availability" or "fleets/buses/watch/degraded".
std::string path(const Scenario& scenario, const Measure& measure);

/// The hours along a curve; empty for a single number.
std::span<const double> points_on(const Run& run, Axis axis);

/// How many numbers a measure has: 1, or one for each point of its curve.
int point_count(const Run& run, Quantity quantity);

/// The measures that one subject has, in the order in which they are shown.
std::vector<Measure> measures_of(const Scenario& scenario, Kind kind, int subject);

/// Those of every fleet, then station, grid and workshop.
std::vector<Measure> measures_of(const Scenario& scenario);

inline constexpr std::initializer_list<Kind> kinds = {Kind::fleet, Kind::station, Kind::grid, Kind::workshop};

}  // namespace evram::model
