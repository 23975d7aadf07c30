// Exact values of one scenario, or of a sweep.
#pragma once

#include <optional>

#include "sim/api/context.hpp"
#include "sim/input/experiment_reader.hpp"

namespace evram::api {

/// The ranks share the points, and only the leader gets the result.
std::optional<Result> solve(input::ExperimentReading reading, Context& context, const study::Ranks& ranks);

}  // namespace evram::api
