#include "sim/exact/importance/state_listing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <optional>

#include "analytics/steady_state.hpp"
#include "analytics/transient.hpp"
#include "sim/exact/chains/size_bound.hpp"
#include "sim/exact/chains/state_space.hpp"
#include "sim/exact/common/attempt.hpp"
#include "sim/exact/importance/importance.hpp"

namespace evram::exact {
namespace {

using Words = std::vector<std::string>;

constexpr int max_listed_states = 64;

// Whether a leaf is one of several interchangeable copies. A chain counts those, so a state says how many of them are
// down, and never which.
bool is_counted(const model::Block& block, int leaf) {
  return std::ranges::any_of(block.copies, [&](const model::Copies& copies) {
    return leaf >= copies.first_leaf && leaf < copies.first_leaf + copies.count * copies.leaves_each;
  });
}

// A leaf's state in words; empty for a part that is up.
std::string leaf_condition(const model::Leaf& leaf, LeafState state, bool up) {
  if (leaf.machine) return leaf.machine->states[state.phase];
  if (up) return "";
  return state.ticket > 0 ? fmt::format("down (number {} for a crew)", state.ticket) : "down";
}

// Each machine's state, and each part that is down.
Words condition(const StateSpace& space, int number) {
  const Unit& unit = space.units()[number];
  const model::Block& block = *space.submodel().groups[unit.group].block;
  const Words names = leaf_names(block);
  const Flags up = space.units().leaves_up(number);
  Words words;
  std::map<std::pair<int, std::string>, int> counts;  // by cause and condition
  for (int leaf = 0; leaf < block.leaf_count(); ++leaf) {
    const std::string text = leaf_condition(block.leaves[leaf], unit.state->leaves[leaf], up[leaf]);
    if (text.empty()) continue;
    if (is_counted(block, leaf)) {
      ++counts[{block.leaves[leaf].cause, text}];
    } else {
      words.push_back(block.leaf_count() > 1 ? names[leaf] + " " + text : text);
    }
  }
  for (const auto& [what, count] : counts)
    words.push_back(fmt::format("{} x {} {}", count, block.causes[what.first], what.second));
  return words;
}

// What a batch is doing, in words; empty for a unit that has nothing to do with charging.
std::string activity(const StateSpace& space, const State& state, const Batch& batch) {
  const Unit& unit = space.units()[batch.unit];
  const Group& group = space.submodel().groups[unit.group];
  if (is_queue(batch.place)) return group.kind == model::Kind::fleet ? "queued" : "idle";
  if (group.discharge.never()) return "";
  if (!unit.up) return unit.needs_charge ? "needing charge" : "";
  if (!unit.needs_charge) return "in service";
  return space.delivering(state, batch) ? "charging" : "plugged in";
}

std::string describe(const StateSpace& space, const State& state, const Batch& batch, const Words& names) {
  const int group = space.units()[batch.unit].group;
  Words words = condition(space, batch.unit);
  if (const std::string doing = activity(space, state, batch); !doing.empty()) words.push_back(doing);
  if (const auto& ladder = space.submodel().groups[group].ladder) {
    constexpr std::array modes{", discharging", ", at rest", ", mixed", ""};
    const LadderPosition position = LadderPosition::of(space.units()[batch.unit].state->energy);
    words.push_back(ladder->levels[position.level] + " %" + modes[position.mode]);
  }
  if (words.empty()) words.emplace_back(space.submodel().groups[group].block->leaf_count() > 1 ? "all up" : "up");
  if (batch.charger != none)
    for (const std::string& word : condition(space, batch.charger)) words.push_back("charger " + word);
  std::string text = fmt::format("{}", fmt::join(words, ", "));
  if (space.submodel().groups.size() == 1 && space.submodel().groups[group].size == 1) return text;
  if (batch.count == 1) return fmt::format("{}: {}", names[group], text);
  return fmt::format("{} x {}: {}", batch.count, names[group], text);
}

std::string describe(const StateSpace& space, int number, const Words& names) {
  State state;
  space.read(number, state);
  std::ranges::stable_sort(state, {}, [&](const Batch& batch) { return space.units()[batch.unit].group; });
  Words words;
  for (const Batch& batch : state) words.push_back(describe(space, state, batch, names));
  return fmt::format("{}", fmt::join(words, "; "));
}

}  // namespace

std::vector<StateProbability> list_states(const Submodel& submodel, const Words& names, Context& context) {
  if (log_min_states(submodel) > std::log(max_listed_states + 0.5)) return {};
  std::optional<StateSpace> space;
  try {
    space.emplace(submodel, max_listed_states, context.work);
  } catch (const Unsolved&) {
    return {};
  }
  const std::vector<double> steady = analytics::steady_state(space->chain(), context.work).probability;
  std::vector<StateProbability> rows;
  std::vector<int> row_of;
  for (int state = 0; state < space->size(); ++state) {
    const std::string words = describe(*space, state, names);
    const int row = std::ranges::find(rows, words, &StateProbability::state) - rows.begin();
    if (row == std::ssize(rows)) rows.push_back({words, 0, std::vector<double>(context.run.times.size())});
    rows[row].steady += steady[state];
    row_of.push_back(row);
  }
  const auto visit = [&](const analytics::Snapshot& snapshot) {
    for (int state = 0; state < space->size(); ++state)
      rows[row_of[state]].at[snapshot.index] += snapshot.probability[state];
  };
  analytics::transient(space->chain(), std::vector<double>{1}, context.run.times, visit, context.work);
  return rows;
}

}  // namespace evram::exact
