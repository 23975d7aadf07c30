// The end of every command that has results: cross-check them, print them and save them.
#pragma once

#include <vector>

#include "sim/cli/options.hpp"
#include "sim/cli/prepare.hpp"
#include "sim/output/page/page.hpp"
#include "sim/study/outcome.hpp"
#include "sim/study/precision.hpp"
#include "sim/study/solutions.hpp"

namespace evram::cli {

/// One for each point, cross-checked.
std::vector<study::Outcome> conclude(const study::TallyStore& ledger, study::Solutions& solutions,
                                     const study::Threads& threads);

void print(const Options& options, const model::Experiment& experiment, std::span<const study::Outcome> outcomes,
           bool complete = true, std::span<const study::Attainment> attained = {});

void save(const Options& options, const Destination& destination, const model::Experiment& experiment,
          std::span<const study::Outcome> outcomes, const study::TallyStore* ledger);

/// Does nothing for an empty path.
void save_report(const std::filesystem::path& path, const output::Page& page);

int exit_status(const Options& options, std::span<const study::Outcome> outcomes);

}  // namespace evram::cli
