#include "sim/model/measure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace evram::model {
namespace {

constexpr std::array<std::string_view, 12> months{"jan", "feb", "mar", "apr", "may", "jun",
                                                  "jul", "aug", "sep", "oct", "nov", "dec"};
constexpr std::array<std::string_view, item_count> items{"repairs", "parts", "watched", "packs",
                                                         "energy",  "fuel",  "upkeep",  "penalties"};
constexpr std::array<std::string_view, 2> miss_causes{"no_vehicle", "no_charge"};

/// Calls `use` with the list of the measure's labels, whatever its type.
template <class Use>
auto with_labels(const Scenario& scenario, const Measure& measure, const Use& use) {
  switch (row_of(measure.quantity).labels) {
    case Labels::part: return use(block_of(scenario, measure.kind, measure.subject).causes);
    case Labels::watch: return use(block_of(scenario, measure.kind, measure.subject).watches);
    case Labels::item: return use(items);
    case Labels::cause: return use(miss_causes);
    case Labels::duty: return use(scenario.fleets[measure.subject].timetable->duty_names);
    case Labels::age: return use(scenario.fleets[measure.subject].ageing->ages);
    case Labels::percent: return use(scenario.fleets[measure.subject].ladder->levels);
    case Labels::month: return use(months);
    case Labels::plant: return use(plant::names);
    case Labels::none: break;
  }
  return use(std::span<const std::string_view>());
}

std::string_view word_for(Labels labels) {
  switch (labels) {
    case Labels::part: return "part";
    case Labels::watch: return "label";
    case Labels::item: return "item";
    case Labels::cause: return "cause";
    case Labels::duty: return "duty";
    case Labels::age: return "age";
    case Labels::percent: return "percent";
    case Labels::month: return "month";
    case Labels::plant: return "plant";
    case Labels::none: break;
  }
  return "";
}

}  // namespace

std::string_view name(Quantity quantity) { return row_of(quantity).name; }
std::string_view unit(Quantity quantity) { return row_of(quantity).unit; }
Axis axis(Quantity quantity) { return row_of(quantity).axis; }
bool has_labels(Quantity quantity) { return row_of(quantity).labels != Labels::none; }

std::string_view label_kind(std::string_view name) {
  const std::optional<Quantity> quantity = find_quantity(name);
  return quantity ? word_for(row_of(*quantity).labels) : "";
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
