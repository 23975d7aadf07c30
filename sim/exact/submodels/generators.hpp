// A station's power. A generator that only stands in for the grid is a cold standby, which the chains can model.
#pragma once

#include <optional>
#include <string>

#include "sim/model/features.hpp"
#include "sim/model/scenario.hpp"

namespace evram::exact {

/// Why a station with these features cannot be taken to have power exactly while its grid, or a standby generator, is
/// up. Nothing if it can.
std::optional<std::string> supply_refusal(const model::Station& station, model::Features features);

/// Whether its chargers could ever want more than the station gives while it has power.
bool can_run_short(const model::Station& station);

/// A copy of the scenario in which each station with a standby generator has a grid of its own, listed after the
/// others: its old grid, with the generator as a cold standby. Nothing if no station needs one.
std::optional<model::Scenario> with_generators_in_grids(const model::Scenario& scenario,
                                                        const model::FeatureUse& features);

/// True for the grids that with_generators_in_grids adds.
bool has_generator(const model::Grid& grid);

}  // namespace evram::exact
