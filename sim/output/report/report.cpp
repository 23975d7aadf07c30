#include "sim/output/report/report.hpp"

#include <fmt/format.h>

#include <cassert>

#include "sim/output/page/common.hpp"
#include "sim/output/report/sections.hpp"
#include "sim/output/text/terminal.hpp"

namespace evram::output {
namespace {

using study::Outcome;

Page run_report(const Outcome& outcome, const BatchValues& batches) {
  Page page{title_of(*outcome.scenario), coverage(outcome), opening_sentences(outcome)};
  if (outcome.simulated) page.subtitle += "; 95 % intervals in brackets";
  page.sections = {time_section(outcome),       curve_section(outcome),   spread_section(outcome, batches),
                   wait_section(outcome),       energy_section(outcome),  detail_section(outcome),
                   network_section(outcome),    diagram_section(outcome), measures_section(outcome),
                   cross_check_section(outcome)};
  return page;
}

std::string_view subcommand_for(const model::Experiment& experiment, const Outcome& outcome) {
  if (experiment.is_sweep()) return "sweep";
  return outcome.simulated ? "run" : "solve";
}

/// The command needs no --set, seed or count of replications, because the resolved scenario holds them all.
std::string command_for(const model::Experiment& experiment, const Outcome& outcome) {
  std::string command = fmt::format("evram {} scenario.yaml", subcommand_for(experiment, outcome));
  for (const model::Variation& variation : experiment.variations)
    command += " --vary " + shell_word(fmt::format("{}={}", variation.key, fmt::join(variation.values, ",")));
  if (experiment.is_sweep() && !outcome.simulated) command += " --solve";
  if (!outcome.solved) command += " --no-exact";
  return command;
}

Section resolved_inputs_section(const model::Experiment& experiment, const Outcome& first) {
  Section section = inputs_section(command_for(experiment, first), {experiment.points.front().text});
  section.paragraphs = {"This command gives the same numbers again, if what follows it is saved as scenario.yaml."};
  if (experiment.is_sweep())
    section.notes.emplace_back(
        "This is the first point, with its files put in place. To vary which file is read, or how, use the scenario as "
        "it was written.");
  return section;
}

}  // namespace

Page report(const model::Experiment& experiment, std::span<const Outcome> outcomes, const BatchValues& batches,
            const std::vector<model::Metric>& metrics) {
  assert(outcomes.size() == experiment.points.size());
  Page page =
      experiment.is_sweep() ? sweep_report(experiment, outcomes, metrics) : run_report(outcomes.front(), batches);
  page.sections.push_back(resolved_inputs_section(experiment, outcomes.front()));
  return page;
}

}  // namespace evram::output
