// From a caller's scenario and options to validated models.
#pragma once

#include <string>
#include <vector>

#include "sim/api/context.hpp"
#include "sim/input/experiment_reader.hpp"
#include "sim/input/read.hpp"

namespace evram::api {

/// The scenario with its overrides, and then the options' replications and seed. It refuses an override that a later
/// one, or one of `vary`, would undo.
input::Source source_of(const Scenario& scenario, const Options& options, const std::vector<std::string>& vary = {});

std::vector<model::Variation> parse_variations(const std::vector<std::string>& vary);

/// Validates every point, and gives each warning once.
input::ExperimentReading read_experiment(const Scenario& scenario, const std::vector<std::string>& vary,
                                         Context& context);

}  // namespace evram::api
