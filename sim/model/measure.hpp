// A measure is one quantity of one subject, such as the availability of a fleet. These are their names and lists.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sim/model/measure_table.hpp"
#include "sim/model/scenario.hpp"

namespace evram::model {

/// The kinds of subject that are measured.
enum class Kind { fleet, station, grid, workshop };

/// The labels of `cost_by`.
enum class Item { repairs, parts, watched, packs, energy, fuel, upkeep, penalties };
inline constexpr int item_count = static_cast<int>(Item::penalties) + 1;

struct Measure {
  Kind kind;
  int subject;  // in the scenario's list of that kind
  Quantity quantity;
  int label = -1;  // in Block::causes for `broken_by`, in Block::watches for `watch`, and so on
};

// From the quantity's row of the table.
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
