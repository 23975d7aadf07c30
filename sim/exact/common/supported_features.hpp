// The features that each exact method supports. A method refuses whatever is not listed for it, so a new feature has
// no exact value until someone has checked a method against it, and added it here.
//
// Add a new feature to `by_structure` first, and then to each method that follows it or that it cannot affect.
// A method may still refuse what it lists, on account of the numbers: a gamma time whose shape is not whole, say.
#pragma once

#include <optional>
#include <string>

#include "sim/model/features.hpp"

namespace evram::exact {

namespace supported {

using enum model::Feature;
using model::Features;

// Methods that solve blocks. They are held to the features of each block that they are given.

/// A Markov chain. A part's times must be exponential or Erlang.
inline constexpr Features by_chain{redundancy, machine,         standby,       use_clock,
                                   part_costs, general_failure, general_repair};

/// The product over independent components, each of which is a leaf or a whole standby.
inline constexpr Features by_product{redundancy,      machine,        standby,           part_costs,
                                     general_failure, general_repair, general_transition};

/// The analysis of a block whose leaves are all independent in the long run.
inline constexpr Features by_independent_leaves{redundancy,      machine,        part_costs,
                                                general_failure, general_repair, general_transition};

/// Formulas for a series with constant rates, which has only one up state. A standby of one member is a series too.
inline constexpr Features by_exponential_series{standby, part_costs};

/// The formula for maintainability where a breakdown is one repair, or never ends.
inline constexpr Features by_single_repair{redundancy, standby, use_clock, part_costs, general_failure, general_repair};

// Groups of features, from which the lists below are made. Adding to a group adds to every list that names it.

/// What at least one of the methods above can solve.
inline constexpr Features solvable_blocks = by_chain + by_product;

/// These change what is measured or paid, but not what happens.
inline constexpr Features bookkeeping{prices, varying_energy_price, required_count, uptime_rules, pack_ageing};

/// Vehicles that charge for a time, rather than for an energy.
inline constexpr Features timed_fleets{workshop, timed_charging, general_charging, ladder};

/// A station that can give every charger its full power or none, so that sharing, order and taper play no part.
/// SubmodelBuilder checks that its limits and its generator are large enough for that.
inline constexpr Features full_power_stations{workshop,        grid,   queue_order, power,    site_limit, taper,
                                              ordered_sharing, supply, diesel,      converter};

/// Visitors who arrive at a constant rate, and those who do not.
inline constexpr Features poisson_visitors{visitors, visitor_energy, waiting_room, patience, start_failure};
inline constexpr Features scheduled_visitors{varying_arrivals, visitor_log};

/// Power that depends on the weather or on a store of energy.
inline constexpr Features microgrids{solar, wind, storage, fuel_tank, off_grid};

/// What can hold up a repair, besides the lack of a crew.
inline constexpr Features repair_delays{shifts, notice, travel, spares};

// Methods that model subjects. They are held to the features of each fleet, station, grid or workshop involved.

/// The shortcuts that need no model: a block that cannot fail is up, a fleet that needs no charge never waits, a series
/// has no repair before its first failure, and subjects that share nothing are independent. Every other method builds
/// on these. So a subject with a feature that is missing here gets no value and no analysis, nor do its dependents.
inline constexpr Features by_structure = solvable_blocks + bookkeeping + timed_fleets + full_power_stations +
                                         poisson_visitors + scheduled_visitors + microgrids + repair_delays +
                                         Features{maintenance, timetable};

/// When a unit's block is up. Charging bears on that only through a use clock, which brings in the charging model.
inline constexpr Features by_repair_model = solvable_blocks + bookkeeping + timed_fleets + full_power_stations +
                                            poisson_visitors + scheduled_visitors + microgrids + Features{timetable};

/// A workshop as a first-come queue for crews.
inline constexpr Features by_crew_model{};

/// What a fleet's vehicles are doing: in service, waiting or charging.
inline constexpr Features by_charging_model = solvable_blocks + bookkeeping + timed_fleets;

/// When a station has power: while its grid is up, or the generator that stands in for it.
inline constexpr Features by_uptime_model =
    solvable_blocks + bookkeeping + full_power_stations + poisson_visitors + scheduled_visitors + Features{maintenance};

/// A station as a first-come queue for its fleets. Those fleets are held to this list too.
inline constexpr Features by_fleet_queue =
    solvable_blocks + bookkeeping + timed_fleets + full_power_stations + Features{maintenance};

/// A station as a first-come queue for visitors.
inline constexpr Features by_visitor_queue = solvable_blocks + bookkeeping + full_power_stations + poisson_visitors;

/// The yearly chain on a pack's age, which nothing else about a fleet affects.
inline constexpr Features by_pack_ages =
    solvable_blocks + bookkeeping + timed_fleets + Features{maintenance, timetable};

/// The formulas for a fleet's revenue and cost.
inline constexpr Features by_fleet_money =
    solvable_blocks + timed_fleets + Features{prices, required_count, pack_ageing, maintenance, timetable};

/// The formulas for the cost of a station's energy, for its other costs, and for its revenue.
inline constexpr Features by_energy_cost =
    solvable_blocks + poisson_visitors + scheduled_visitors +
    Features{prices, uptime_rules, maintenance, workshop, grid, queue_order, power, site_limit, taper, ordered_sharing};
inline constexpr Features by_station_costs = by_energy_cost + Features{varying_energy_price};
inline constexpr Features by_station_revenue = by_station_costs + microgrids + Features{supply, diesel, converter};

static_assert((by_independent_leaves + by_exponential_series + by_single_repair + by_repair_model + by_crew_model +
               by_charging_model + by_uptime_model + by_fleet_queue + by_visitor_queue + by_pack_ages + by_fleet_money +
               by_station_revenue)
                  .is_within(by_structure),
              "check the shortcuts against the new feature, and add it to by_structure");

}  // namespace supported

/// Why a method cannot be used, as a note; nothing if it supports every feature that is used.
std::optional<std::string> refusal(model::Features used, model::Features supported_features);

/// Throws that refusal as Unsolved, if there is one.
void require_support(model::Features used, model::Features supported_features);

}  // namespace evram::exact
