#include "sim/exact/importance/long_run_distribution.hpp"

#include <algorithm>
#include <cassert>
#include <map>

#include "analytics/steady_state.hpp"
#include "sim/exact/chains/size_bound.hpp"
#include "sim/exact/closed_forms/product_method.hpp"
#include "sim/exact/common/supported_features.hpp"

namespace evram::exact {
namespace {

// The chain is solved again for each part, so it has to be small.
constexpr std::int64_t max_joint_states = 20'000;

StateSpace explore(const Submodel& submodel, Context& context, std::int64_t max_states = max_joint_states) {
  max_states = std::min(max_states, context.options.budget.states);
  require_chain(submodel, max_states);
  return {submodel, max_states, context.work};
}

StateRewards steady_rewards(const StateSpace& space, Context& context) {
  return state_rewards(space,
                       analytics::steady_state(space.chain(), context.work, context.options.parallel).probability);
}

void add_share(Chance& chance, bool is_up, double share) {
  if (is_up) {
    chance.up += share;
  } else {
    chance.down += share;
  }
}

template <class Edit>
Submodel with_block_edited(Submodel submodel, int group, const Edit& edit) {
  model::Block block = *submodel.groups[group].block;
  edit(block);
  submodel.groups[group].block = std::make_shared<const model::Block>(std::move(block));
  return submodel;
}

}  // namespace

LongRunDistribution::LongRunDistribution(Submodel submodel, int group, Context& context)
    : submodel_(std::move(submodel)),
      group_(group),
      context_(context),
      independent_(submodel_.is_lone_block() && features_of(block()).is_within(supported::by_independent_leaves)) {
  assert(!block().empty());
  if (independent_) {
    solve_leaves();
  } else {
    solve_jointly();
  }
}

void LongRunDistribution::solve_leaves() {
  Case& only = cases_.emplace_back(Case{1, {}});
  for (int index = 0; index < block().leaf_count(); ++index) {
    const model::Leaf& leaf = block().leaves[index];
    const auto of_machine = [&] {
      const StateSpace space = explore(lone_block(extract(block(), index)), context_, context_.options.budget.states);
      return steady_rewards(space, context_).groups.front();
    };
    const Expectations expected = leaf.machine ? of_machine() : long_run_of(leaf.part, block().causes[leaf.cause]);
    only.leaves.push_back({expected[Figure::up], expected[Figure::down]});
    flows_.push_back({only.leaves.back(), expected[Figure::failures]});
  }
}

void LongRunDistribution::solve_jointly() {
  // Cut sets tell copies apart, so here they are not lumped.
  const auto tell_copies_apart = [](model::Block& edited) { edited.copies.clear(); };
  const StateSpace space = explore(with_block_edited(submodel_, group_, tell_copies_apart), context_);
  const StateRewards rewards = steady_rewards(space, context_);
  const Units& units = space.units();
  std::map<Flags, double> weights;
  flows_.resize(block().node_count());
  for (int unit = 0; unit < units.size(); ++unit) {
    const StateRewards::Occupancy occupancy = rewards.units[unit];
    if (units[unit].group != group_ || occupancy.all == 0) continue;
    weights[units.leaves_up(unit)] += occupancy.all;
    const Flags up = nodes_up(block(), units.leaves_up(unit));
    for (int node = 0; node < block().node_count(); ++node) add_share(flows_[node].chance, up[node], occupancy.all);
    for (const Move& move : units.moves(unit)) {
      const Flags next = nodes_up(block(), units.leaves_up(move.to));
      for (int node = 0; node < block().node_count(); ++node)
        if (up[node] && !next[node]) flows_[node].failures += occupancy.flow(move);
    }
  }
  for (const auto& [up, weight] : weights) {
    Case& added = cases_.emplace_back(Case{weight, {}});
    for (const bool is_up : up) added.leaves.push_back(is_up ? Chance{1, 0} : Chance{0, 1});
  }
}

std::vector<LongRunDistribution::Flow> LongRunDistribution::flows(const std::vector<int>& nodes) const {
  std::vector<Flow> result;
  if (!independent_) {
    for (const int node : nodes) result.push_back(flows_[node]);
    return result;
  }
  const std::vector<Chance>& leaves = cases_.front().leaves;
  const analytics::DecisionDiagram diagram(structure_of(block()), nodes, context_.work);
  context_.work.spend(20.0 * diagram.size() * nodes.size(), "the equivalent rates");
  for (const Chance chance : diagram.chances(leaves)) {
    const std::vector<double> critical = diagram.birnbaum(std::ssize(result), leaves);
    Flow& flow = result.emplace_back(Flow{chance});
    for (std::size_t leaf = 0; leaf < leaves.size(); ++leaf) flow.failures += critical[leaf] * flows_[leaf].failures;
  }
  return result;
}

double LongRunDistribution::down_without(int cause) const {
  const auto make_perfect = [&](model::Block& edited) {
    for (model::Leaf& leaf : edited.leaves) {
      if (leaf.cause != cause) continue;
      leaf.part.failure = model::Never{};
      leaf.machine = nullptr;
    }
  };
  const StateSpace space = explore(with_block_edited(submodel_, group_, make_perfect), context_);
  return steady_rewards(space, context_).groups[group_][Figure::down];
}

}  // namespace evram::exact
