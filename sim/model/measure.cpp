#include "sim/model/measure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace evram::model {
namespace {

struct Description {
  std::string_view name, unit;
  Axis axis = Axis::none;
  std::string_view labels;
};

// In the order of Quantity.
constexpr auto descriptions = std::to_array<Description>({
    {"availability", "1"},
    {"broken", "1"},
    {"waiting", "1"},
    {"charging", "1"},
    {"waiting_in_outage", "1"},
    {"enough", "1"},
    {"failures", "1/year"},
    {"charges", "1/year"},
    {"repair_hours", "h/year"},
    {"mean_up_time", "h"},
    {"mean_down_time", "h"},
    {"mean_wait", "h"},
    {"broken_by", "1", Axis::none, "part"},
    {"watch", "1", Axis::none, "label"},
    {"revenue", "money/year"},
    {"cost", "money/year"},
    {"profit", "money/year"},
    {"availability_at", "1", Axis::times},
    {"reliability_at", "1", Axis::times},
    {"maintainability", "1", Axis::durations},
    {"uptime", "1"},
    {"charger_availability", "1"},
    {"utilisation", "1"},
    {"queue_length", "count"},
    {"outages", "1/year"},
    {"saifi", "1/year"},
    {"saidi", "h/year"},
    {"caidi", "h"},
    {"asai", "1"},
    {"maintenance", "1"},
    {"planned_stops", "1/year"},
    {"stockouts", "1"},
    {"spare_wait", "h"},
    {"cost_by", "money/year", Axis::none, "item"},
    {"on_duty", "1"},
    {"missed_duties", "1"},
    {"missed_by", "1", Axis::none, "cause"},
    {"late_duties", "1"},
    {"broken_duties", "1"},
    {"days_with_miss", "1"},
    {"energy_used", "kWh/year"},
    {"energy_charged", "kWh/year"},
    {"capacity", "1"},
    {"pack_replacements", "1/year"},
    {"pack_failures", "1/year"},
    {"pack_life", "h"},
    {"pack_age", "1", Axis::none, "age"},
    {"pack_age_at", "1", Axis::times, "age"},
    {"level", "1", Axis::none, "percent"},
    {"turned_away", "1"},
    {"gave_up", "1"},
    {"failed_to_start", "1"},
    {"first_attempt_success", "1"},
    {"waited_within", "1", Axis::durations},
    {"wait_p50", "h"},
    {"wait_p90", "h"},
    {"wait_p95", "h"},
    {"us_uptime", "1"},
    {"port_misses_us", "1"},
    {"any_port_misses_us", "1"},
    {"uk_uptime", "1"},
    {"network_misses_uk", "1"},
    {"energy_delivered", "kWh/year"},
    {"energy_drawn", "kWh/year"},
    {"peak_power", "kW"},
    {"solar_energy", "kWh/year"},
    {"wind_energy", "kWh/year"},
    {"diesel_energy", "kWh/year"},
    {"grid_energy", "kWh/year"},
    {"solar_by_month", "kWh", Axis::none, "month"},
    {"wind_by_month", "kWh", Axis::none, "month"},
    {"diesel_by_month", "kWh", Axis::none, "month"},
    {"grid_by_month", "kWh", Axis::none, "month"},
    {"storage_energy", "kWh/year"},
    {"energy_sold", "kWh/year"},
    {"energy_curtailed", "kWh/year"},
    {"energy_not_served", "kWh/year"},
    {"renewable_share", "1"},
    {"diesel_hours", "h/year"},
    {"fuel", "L/year"},
    {"co2", "kg/year"},
    {"ride_through", "1", Axis::durations},
    {"plant_availability", "1", Axis::none, "plant"},
    {"net_present_cost", "money"},
    {"cost_per_kwh", "money/kWh"},
    {"missed_by_duty", "1", Axis::none, "duty"},
});
static_assert(descriptions.size() == static_cast<int>(Quantity::missed_by_duty) + 1);

constexpr std::array<std::string_view, 12> months{"jan", "feb", "mar", "apr", "may", "jun",
                                                  "jul", "aug", "sep", "oct", "nov", "dec"};
constexpr std::array<std::string_view, item_count> items{"repairs", "parts", "watched", "packs",
                                                         "energy",  "fuel",  "upkeep",  "penalties"};
constexpr std::array<std::string_view, 2> miss_causes{"no_vehicle", "no_charge"};

/// Calls `use` with the list of the measure's labels, whatever its type.
template <class Use>
auto with_labels(const Scenario& scenario, const Measure& measure, const Use& use) {
  const std::string_view kind = descriptions[static_cast<int>(measure.quantity)].labels;
  if (kind == "month") return use(months);
  if (kind == "item") return use(items);
  if (kind == "cause") return use(miss_causes);
  if (kind == "plant") return use(plant::names);
  if (kind == "age") return use(scenario.fleets[measure.subject].ageing->ages);
  if (kind == "duty") return use(scenario.fleets[measure.subject].timetable->duty_names);
  if (kind == "percent") return use(scenario.fleets[measure.subject].ladder->levels);
  const Block& block = block_of(scenario, measure.kind, measure.subject);
  return use(kind == "part" ? block.causes : block.watches);
}

}  // namespace

std::string_view name(Quantity quantity) { return descriptions[static_cast<int>(quantity)].name; }
std::string_view unit(Quantity quantity) { return descriptions[static_cast<int>(quantity)].unit; }
Axis axis(Quantity quantity) { return descriptions[static_cast<int>(quantity)].axis; }
bool has_labels(Quantity quantity) { return !descriptions[static_cast<int>(quantity)].labels.empty(); }

std::string_view label_kind(std::string_view name) {
  if (name.starts_with("steady_")) name.remove_prefix(name.find('_') + 1);
  const auto found = std::ranges::find(descriptions, name.substr(0, name.find('/')), &Description::name);
  return found == descriptions.end() ? "" : found->labels;
}

std::string_view plural(Kind kind) {
  constexpr std::array<std::string_view, 4> names{"fleets", "stations", "grids", "workshops"};
  return names[static_cast<int>(kind)];
}

std::string_view singular(Kind kind) { return plural(kind).substr(0, plural(kind).size() - 1); }

int subject_count(const Scenario& scenario, Kind kind) {
  const std::array counts{scenario.fleets.size(), scenario.stations.size(), scenario.grids.size(),
                          scenario.workshops.size()};
  return static_cast<int>(counts[static_cast<int>(kind)]);
}

const std::string& subject_name(const Scenario& scenario, Kind kind, int subject) {
  switch (kind) {
    case Kind::fleet: return scenario.fleets[subject].name;
    case Kind::station: return scenario.stations[subject].name;
    case Kind::grid: return scenario.grids[subject].name;
    default: return scenario.workshops[subject].name;
  }
}

const Block& block_of(const Scenario& scenario, Kind kind, int subject) {
  if (kind == Kind::fleet) return *scenario.fleets[subject].vehicle;
  return kind == Kind::station ? *scenario.stations[subject].charger : *scenario.grids[subject].block;
}

int unit_count(const Scenario& scenario, Kind kind, int subject) {
  switch (kind) {
    case Kind::fleet: return scenario.fleets[subject].size;
    case Kind::station: return scenario.stations[subject].chargers;
    case Kind::grid: return 1;
    default: return scenario.workshops[subject].crews;
  }
}

int label_count(const Scenario& scenario, const Measure& measure) {
  if (!has_labels(measure.quantity)) return 0;
  return with_labels(scenario, measure, [](const auto& labels) { return static_cast<int>(labels.size()); });
}

std::string_view label(const Scenario& scenario, const Measure& measure) {
  if (measure.label < 0) return {};
  return with_labels(scenario, measure, [&](const auto& labels) { return std::string_view(labels[measure.label]); });
}

std::string subject_path(const Scenario& scenario, Kind kind, int subject) {
  return fmt::format("{}/{}", plural(kind), subject_name(scenario, kind, subject));
}

std::string path(const Scenario& scenario, const Measure& measure) {
  return fmt::format("{}/{}{}{}", subject_path(scenario, measure.kind, measure.subject), name(measure.quantity),
                     measure.label < 0 ? "" : "/", label(scenario, measure));
}

std::span<const double> points_on(const Run& run, Axis axis) {
  if (axis == Axis::none) return {};
  return axis == Axis::times ? run.times : run.durations;
}

int point_count(const Run& run, Quantity quantity) {
  return std::max(1, static_cast<int>(points_on(run, axis(quantity)).size()));
}

}  // namespace evram::model
