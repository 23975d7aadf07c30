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
});
static_assert(descriptions.size() == static_cast<int>(Quantity::outages) + 1);

std::vector<Quantity> fleet_quantities(const Scenario& scenario, const Fleet& fleet) {
  using enum Quantity;
  std::vector<Quantity> list{availability, broken, waiting, charging};
  const auto add = [&](bool wanted, std::initializer_list<Quantity> more) {
    if (wanted) list.insert(list.end(), more);
  };
  const bool queues = fleet.needs_charge() && fleet.station;
  const bool fails = !fleet.vehicle->empty();
  add(queues && scenario.stations[*fleet.station].grid, {waiting_in_outage});
  add(fleet.required.has_value(), {enough});
  add(true, {failures});
  add(fails, {mean_up_time, mean_down_time});
  add(has_repairable_part(*fleet.vehicle), {repair_hours});
  add(fleet.needs_charge(), {charges});
  add(queues, {mean_wait});
  add(fleet.vehicle->causes.size() > 1, {broken_by});
  add(true, {watch});
  add(fleet.prices.has_value(), {revenue, cost, profit});
  add(true, {availability_at, reliability_at});
  add(fails, {maintainability});
  return list;
}

std::vector<Quantity> quantities(const Scenario& scenario, Kind kind, int subject) {
  using enum Quantity;
  switch (kind) {
    case Kind::fleet: return fleet_quantities(scenario, scenario.fleets[subject]);
    case Kind::station: return {uptime, charger_availability, utilisation, queue_length, failures, watch};
    case Kind::grid: return {availability, outages, mean_down_time, watch};
    default: return {utilisation, queue_length, mean_wait};
  }
}

const std::vector<std::string>& labels(const Scenario& scenario, const Measure& measure) {
  const Block& block = block_of(scenario, measure.kind, measure.subject);
  return measure.quantity == Quantity::watch ? block.watches : block.causes;
}

}  // namespace

std::string_view name(Quantity quantity) { return descriptions[static_cast<int>(quantity)].name; }
std::string_view unit(Quantity quantity) { return descriptions[static_cast<int>(quantity)].unit; }
Axis axis(Quantity quantity) { return descriptions[static_cast<int>(quantity)].axis; }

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

std::string_view label(const Scenario& scenario, const Measure& measure) {
  return measure.label < 0 ? std::string_view() : labels(scenario, measure)[measure.label];
}

std::string path(const Scenario& scenario, const Measure& measure) {
  return fmt::format("{}/{}/{}{}{}", plural(measure.kind), subject_name(scenario, measure.kind, measure.subject),
                     name(measure.quantity), measure.label < 0 ? "" : "/", label(scenario, measure));
}

int point_count(const Run& run, Quantity quantity) {
  if (axis(quantity) == Axis::none) return 1;
  return static_cast<int>(axis(quantity) == Axis::times ? run.times.size() : run.durations.size());
}

std::vector<Measure> measures_of(const Scenario& scenario, Kind kind, int subject) {
  std::vector<Measure> measures;
  for (const Quantity quantity : quantities(scenario, kind, subject)) {
    Measure measure{kind, subject, quantity};
    if (quantity != Quantity::watch && quantity != Quantity::broken_by) {
      measures.push_back(measure);
      continue;
    }
    for (measure.label = 0; measure.label < std::ssize(labels(scenario, measure)); ++measure.label)
      measures.push_back(measure);
  }
  return measures;
}

std::vector<Measure> measures_of(const Scenario& scenario) {
  std::vector<Measure> measures;
  for (const Kind kind : kinds) {
    for (int subject = 0; subject < subject_count(scenario, kind); ++subject) {
      const auto own = measures_of(scenario, kind, subject);
      measures.insert(measures.end(), own.begin(), own.end());
    }
  }
  return measures;
}

}  // namespace evram::model
