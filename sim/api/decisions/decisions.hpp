// The four decisions of evram.hpp, for a caller that may use MPI and checkpoints. Every rank decides alike.
#pragma once

#include <filesystem>
#include <functional>

#include "sim/api/checks.hpp"
#include "sim/api/context.hpp"

namespace evram::api {

/// Called once, when the input is known to be good and no work is done yet. It may still refuse, or start MPI.
using Start = std::function<Execution(const InputFiles&)>;

Comparison compare(const Scenario& a, const Scenario& b, const CompareRequest& request, Context& context,
                   const Start& start);
Sizing size(const Scenario& scenario, const SizeRequest& request, Context& context, const Start& start);
Ranking rank(const Scenario& scenario, const RankRequest& request, Context& context, const Start& start);
Uncertainty uncertainty(const Scenario& scenario, const UncertaintyRequest& request, Context& context,
                        const Start& start);

/// Removes the checkpoints of a decision's steps, and their folder if nothing else is in it.
void remove_step_checkpoints(const std::filesystem::path& folder);

}  // namespace evram::api
