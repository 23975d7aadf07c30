#include "sim/output/text/description.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "sim/engine/plan/plan.hpp"
#include "sim/output/text/operations.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/wrap.hpp"

namespace evram::output {
namespace {

using model::Kind;

/// No more than this many subjects of a kind are described, nor parts of a block.
constexpr int most_described = 12;

std::string describe_part(const model::Part& part) {
  std::string text = "fails: " + law_text(part.failure);
  if (part.clock == model::Clock::use) text += ", in use";
  text += "; repair: " + law_text(part.repair);
  if (const auto& plan = part.maintenance)
    text += fmt::format("; maintained {} {}", plan->by_age ? "at the age of" : "every", time_text(plan->interval));
  return text;
}

std::string describe_machine(const model::Machine& machine) {
  if (machine.is_timetable) return timetable_text(machine);
  return fmt::format("{}, {} of them down, and {}; starts in {}", count_of(std::ssize(machine.states), "state"),
                     std::ranges::count(machine.down, true), count_of(std::ssize(machine.transitions), "transition"),
                     machine.states[machine.start]);
}

std::string gate_name(const model::Gate& gate) {
  if (gate.standby) return "standby";
  if (gate.need == std::ssize(gate.members)) return "series";
  if (gate.need == 1) return "parallel";
  return fmt::format("{} of ", gate.need);
}

/// Writes the structure under a node, such as "series(motor, parallel(pump, pump))".
std::string structure_text(const model::Block& block, int node) {
  if (node < block.leaf_count()) return block.causes[block.leaves[node].cause];
  const model::Gate& gate = block.gate(node);
  std::vector<std::string> members;
  members.reserve(gate.members.size());
  for (const int member : gate.members) members.push_back(structure_text(block, member));
  return fmt::format("{}({})", gate_name(gate), fmt::join(members, ", "));
}

/// Describes in one line all the leaves that have the same name.
std::string describe_cause(const model::Block& block, int cause) {
  const auto copies = std::ranges::count(block.leaves, cause, &model::Leaf::cause);
  const model::Leaf& leaf = *std::ranges::find(block.leaves, cause, &model::Leaf::cause);
  std::string name = block.causes[cause];
  if (copies > 1) name += fmt::format(" ({} separate)", copies);
  return fmt::format("  {}: {}\n", name, leaf.machine ? describe_machine(*leaf.machine) : describe_part(leaf.part));
}

std::string describe_block(const model::Block& block, std::string_view noun) {
  if (block.empty()) return fmt::format("  {}: never fails\n", noun);
  std::string text;
  if (block.node_count() > 2 * most_described) {
    text =
        fmt::format("  {} in {}\n", count_of(block.leaf_count(), "part"), count_of(std::ssize(block.gates), "group"));
  } else if (!block.gates.empty()) {
    text = "  " + structure_text(block, block.root()) + "\n";
  }
  const int shown = std::min<int>(std::ssize(block.causes), most_described);
  for (int cause = 0; cause < shown; ++cause) text += describe_cause(block, cause);
  return text;
}

std::string describe_fleet(const model::Scenario& scenario, const model::Fleet& fleet) {
  std::string text = count_of(fleet.size, "vehicle");
  if (fleet.required) text += fmt::format(", {} required", *fleet.required);
  if (fleet.station) text += ", charging at " + scenario.stations[*fleet.station].name;
  if (fleet.workshop) text += ", repaired at " + scenario.workshops[*fleet.workshop].name;
  return text + "\n" + operations_text(fleet) + describe_block(*fleet.vehicle, "vehicle");
}

std::string describe_station(const model::Scenario& scenario, const model::Station& station) {
  std::string text = count_of(station.chargers, "charger");
  if (station.grid) text += ", on the grid " + scenario.grids[*station.grid].name;
  if (station.workshop) text += ", repaired at " + scenario.workshops[*station.workshop].name;
  return text + "\n" + operations_text(station) + describe_block(*station.charger, "charger");
}

std::string describe_subject(const model::Scenario& scenario, Kind kind, int subject) {
  if (kind == Kind::fleet) return describe_fleet(scenario, scenario.fleets[subject]);
  if (kind == Kind::station) return describe_station(scenario, scenario.stations[subject]);
  if (kind == Kind::grid) return "a supply\n" + describe_block(*scenario.grids[subject].block, "grid");
  const model::Workshop& workshop = scenario.workshops[subject];
  return count_of(workshop.crews, "crew") + "\n" + operations_text(workshop);
}

std::string describe_run(const model::Run& run) {
  const std::string warmup = run.warmup > 0 ? time_text(run.warmup) + " of" : "no";
  return wrap(fmt::format("{} of {} with {} warm-up; seed {}; curves at {} up to {}",
                          count_of(run.replications, "replication"), time_text(run.horizon), warmup, run.seed,
                          count_of(std::ssize(run.times), "time"), time_text(run.times.back())));
}

std::string describe_engine_paths(const model::Scenario& scenario) {
  const engine::Plan plan(scenario);
  std::map<engine::Path, int> counts;
  for (const engine::Island& island : plan.islands()) ++counts[island.path];
  std::vector<std::string> phrases;
  phrases.reserve(counts.size());
  for (const auto& [path, count] : counts)
    phrases.push_back(fmt::format("{} on the {} path", count_of(count, "island"), name(path)));
  return fmt::format("Engine: {}.\n", fmt::join(phrases, ", "));
}

}  // namespace

std::string describe(const model::Scenario& scenario) {
  std::string text = scenario.name.empty() ? "" : scenario.name + "\n";
  text += describe_run(scenario.run) + "\n";
  for (const Kind kind : model::kinds) {
    const int count = subject_count(scenario, kind);
    for (int subject = 0; subject < std::min(count, most_described); ++subject)
      text += subject_path(scenario, kind, subject) + ": " + describe_subject(scenario, kind, subject);
    if (count > most_described)
      text += fmt::format("and {} more {}\n", with_commas(count - most_described), plural(kind));
  }
  return text + "\n" + describe_engine_paths(scenario);
}

}  // namespace evram::output
