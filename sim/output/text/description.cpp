#include "sim/output/text/description.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "sim/engine/plan/plan.hpp"
#include "sim/output/text/operations.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/text_table.hpp"

namespace evram::output {
namespace {

using model::Kind;

constexpr int most_shown = 12;

std::string describe(const model::Leaf& leaf) {
  if (!leaf.machine) {
    const auto& plan = leaf.part.maintenance;
    return fmt::format(
        "fails: {}{}; repair: {}{}", law_text(leaf.part.failure),
        leaf.part.clock == model::Clock::use ? ", in use" : "", law_text(leaf.part.repair),
        plan ? fmt::format("; maintained {} {}", plan->by_age ? "at the age of" : "every", time_text(plan->interval))
             : "");
  }
  if (leaf.machine->is_timetable) return timetable_text(*leaf.machine);
  const model::Machine& machine = *leaf.machine;
  return fmt::format("{}, {} of them down, and {}; starts in {}", count_of(std::ssize(machine.states), "state"),
                     std::ranges::count(machine.down, true), count_of(std::ssize(machine.transitions), "transition"),
                     machine.states[machine.start]);
}

std::string formula(const model::Block& block, int node) {
  if (node < block.leaf_count()) return block.causes[block.leaves[node].cause];
  const model::Gate& gate = block.gate(node);
  std::vector<std::string> members;
  for (const int member : gate.members) members.push_back(formula(block, member));
  const std::string how = gate.standby                       ? "standby"
                          : gate.need == std::ssize(members) ? "series"
                          : gate.need == 1                   ? "parallel"
                                                             : fmt::format("{} of ", gate.need);
  return fmt::format("{}({})", how, fmt::join(members, ", "));
}

std::string describe(const model::Block& block, std::string_view noun) {
  if (block.empty()) return fmt::format("  {}: never fails\n", noun);
  std::string text;
  if (block.node_count() > 2 * most_shown) {
    text =
        fmt::format("  {} in {}\n", count_of(block.leaf_count(), "part"), count_of(std::ssize(block.gates), "group"));
  } else if (!block.gates.empty()) {
    text = "  " + formula(block, block.root()) + "\n";
  }
  for (int cause = 0; cause < std::min<int>(std::ssize(block.causes), most_shown); ++cause) {
    const auto copies = std::ranges::count(block.leaves, cause, &model::Leaf::cause);
    text += fmt::format("  {}{}: {}\n", block.causes[cause], copies > 1 ? fmt::format(" ({} separate)", copies) : "",
                        describe(*std::ranges::find(block.leaves, cause, &model::Leaf::cause)));
  }
  return text;
}

template <class List>
std::string link(std::string_view words, const List& list, std::optional<int> index) {
  return index ? fmt::format(", {} {}", words, list[*index].name) : "";
}

std::string describe(const model::Scenario& scenario, const model::Fleet& fleet) {
  std::string text = count_of(fleet.size, "vehicle") +
                     (fleet.required ? fmt::format(", {} required", *fleet.required) : "") +
                     link("charging at", scenario.stations, fleet.station) +
                     link("repaired at", scenario.workshops, fleet.workshop) + "\n";
  return text + operations_text(fleet) + describe(*fleet.vehicle, "vehicle");
}

std::string describe(const model::Scenario& scenario, Kind kind, int subject) {
  if (kind == Kind::fleet) return describe(scenario, scenario.fleets[subject]);
  if (kind == Kind::grid) return "a supply\n" + describe(*scenario.grids[subject].block, "grid");
  if (kind == Kind::workshop)
    return count_of(scenario.workshops[subject].crews, "crew") + "\n" + operations_text(scenario.workshops[subject]);
  const model::Station& station = scenario.stations[subject];
  return count_of(station.chargers, "charger") + link("on the grid", scenario.grids, station.grid) +
         link("repaired at", scenario.workshops, station.workshop) + "\n" + operations_text(station) +
         describe(*station.charger, "charger");
}

std::string describe_paths(const model::Scenario& scenario) {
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
  const model::Run& run = scenario.run;
  std::string text = scenario.name.empty() ? "" : scenario.name + "\n";
  text += wrap(fmt::format("{} of {} with {} warm-up; seed {}; curves at {} up to {}",
                           count_of(run.replications, "replication"), time_text(run.horizon),
                           run.warmup > 0 ? time_text(run.warmup) + " of" : "no", run.seed,
                           count_of(std::ssize(run.times), "time"), time_text(run.times.back()))) +
          "\n";
  for (const Kind kind : model::kinds) {
    const int count = subject_count(scenario, kind);
    for (int subject = 0; subject < std::min(count, most_shown); ++subject)
      text += subject_path(scenario, kind, subject) + ": " + describe(scenario, kind, subject);
    if (count > most_shown) text += fmt::format("and {} more {}\n", with_commas(count - most_shown), plural(kind));
  }
  return text + "\n" + describe_paths(scenario);
}

}  // namespace evram::output
