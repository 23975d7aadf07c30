#include "sim/exact/importance/importance.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "analytics/quadrature.hpp"
#include "sim/exact/common/attempt.hpp"
#include "sim/exact/common/blocks.hpp"

namespace evram::exact {
namespace {

using analytics::DecisionDiagram;
using model::Block;
using Rates = Equivalent::Rates;

std::vector<int> copy_counts(const Block& block) {
  std::vector<int> counts(block.causes.size());
  for (const auto& leaf : block.leaves) ++counts[leaf.cause];
  return counts;
}

// Each leaf's Shapley share of the chance that the block is down, by Owen's integral along the diagonal:
// its own chance of being down, times its mean Birnbaum importance as all those chances grow from 0.
std::vector<double> shapley(const std::vector<Chance>& leaves, const DecisionDiagram& diagram, analytics::Work& work) {
  std::vector<Chance> scaled = leaves;
  const auto values = [&](double z, std::span<double> out) {
    for (std::size_t leaf = 0; leaf < leaves.size(); ++leaf)
      scaled[leaf] = {leaves[leaf].up + (1 - z) * leaves[leaf].down, z * leaves[leaf].down};
    const std::vector<double> critical = diagram.birnbaum(0, scaled);
    for (std::size_t leaf = 0; leaf < leaves.size(); ++leaf) out[leaf] = leaves[leaf].down * critical[leaf];
  };
  const int size = std::ssize(leaves);
  return analytics::integrate({.size = size, .values = values, .cost = 200 + 20.0 * diagram.size()}, 0, 1, work);
}

// The gain in availability if a cause never failed. Its copies are made perfect one by one, because the gain of each
// step is a product, where a difference of two availabilities would lose digits.
double independent_gain(const LongRunDistribution& distribution, int cause, const DecisionDiagram& diagram,
                        analytics::Work& work) {
  std::vector<Chance> leaves = distribution.cases().front().leaves;
  double gain = 0;
  for (int leaf = 0; leaf < std::ssize(leaves); ++leaf) {
    if (distribution.block().leaves[leaf].cause != cause) continue;
    work.spend(20.0 * diagram.size(), "the importance of parts");
    gain += leaves[leaf].down * diagram.birnbaum(0, leaves)[leaf];
    leaves[leaf] = {1, 0};
  }
  return gain;
}

// Ghaedi, Mahmoudian and Sedaghati (2022), equation 1.
Rates as_part(double failure, double repair) { return {failure, repair, failure / (failure + repair)}; }

std::optional<Rates> rates_of(const model::Leaf& leaf) {
  if (leaf.machine || (is_never(leaf.part.repair) && !is_never(leaf.part.failure))) return {};
  if (is_never(leaf.part.failure)) return as_part(0, infinity);
  return as_part(model::hours_per_year / mean(leaf.part.failure), model::hours_per_year / mean(leaf.part.repair));
}

// Equations 2 and 3 of that paper.
Rates in_series(const Rates& a, const Rates& b) {
  if (a.failure == 0) return b;
  if (b.failure == 0) return a;
  const double failure = a.failure + b.failure;
  return as_part(failure, failure / (a.failure / a.repair + b.failure / b.repair));
}

// Equations 5 and 6 of that paper.
Rates in_parallel(const Rates& a, const Rates& b) {
  if (a.failure == 0) return a;
  if (b.failure == 0) return b;
  const double repair = a.repair + b.repair;
  return as_part(a.failure / a.repair * b.failure / b.repair * repair, repair);
}

// Reduces a node to one part by those formulas, if they hold. They need a tree of series and parallel gates over
// repairable parts, none of which is used twice.
std::optional<Rates> reduce(const Block& block, int node, Flags& used) {
  if (used[node]) return {};
  used[node] = true;
  if (node < block.leaf_count()) return rates_of(block.leaves[node]);
  const model::Gate& gate = block.gate(node);
  if (gate.standby || (gate.need != 1 && gate.need != std::ssize(gate.members))) return {};
  std::optional<Rates> all;
  for (const int member : gate.members) {
    const auto next = reduce(block, member, used);
    if (!next) return {};
    if (!all) {
      all = next;
    } else if (gate.need == 1) {
      all = in_parallel(*all, *next);
    } else {
      all = in_series(*all, *next);
    }
  }
  return all;
}

// The first gate of each name, and then the root.
std::vector<int> named_nodes(const Block& block) {
  std::set<std::string_view> seen;
  std::vector<int> nodes;
  for (int node = block.leaf_count(); node < block.root(); ++node) {
    const std::string& name = block.gate(node).name;
    if (name.empty()) continue;
    const bool is_new = seen.insert(name).second;
    if (is_new) nodes.push_back(node);
  }
  nodes.push_back(block.root());
  return nodes;
}

// The rate of leaving a state, from how often that happens and the share of time spent there. It is not a number for a
// state that is never entered.
double yearly_rate(double frequency, double share) { return model::hours_per_year * frequency / share; }

}  // namespace

std::vector<Importance> importance(const LongRunDistribution& distribution, const DecisionDiagram& diagram,
                                   analytics::Work& work) {
  const Block& block = distribution.block();
  const std::vector<int> copies = copy_counts(block);
  std::vector<Importance> result;
  for (const std::string& cause : block.causes) result.push_back({cause, 0, 0, 0});
  double down = 0;
  for (const auto& [weight, leaves] : distribution.cases()) {
    work.spend(22.0 * diagram.size(), "the importance of parts");
    const double down_in_case = diagram.chances(leaves).front().down;
    const std::vector<double> critical = diagram.birnbaum(0, leaves);
    const std::vector<double> shares =
        down_in_case > 0 ? shapley(leaves, diagram, work) : std::vector<double>(leaves.size());
    down += weight * down_in_case;
    for (int leaf = 0; leaf < block.leaf_count(); ++leaf) {
      const int cause = block.leaves[leaf].cause;
      result[cause].down_share += weight * shares[leaf];
      result[cause].birnbaum += weight * critical[leaf] / copies[cause];
      result[cause].gain += weight * critical[leaf] * leaves[leaf].down;
    }
  }
  if (down == 0) throw Unsolved("it is never down in the long run");
  for (int cause = 0; cause < std::ssize(result); ++cause) {
    result[cause].down_share /= down;
    if (!distribution.independent()) {
      result[cause].gain = down - distribution.down_without(cause);
    } else if (copies[cause] > 1) {
      result[cause].gain = independent_gain(distribution, cause, diagram, work);
    }
  }
  std::ranges::stable_sort(result, std::greater{}, &Importance::down_share);
  return result;
}

std::vector<Equivalent> equivalents(const LongRunDistribution& distribution, std::string_view whole) {
  const Block& block = distribution.block();
  const std::vector<int> nodes = named_nodes(block);
  std::vector<Equivalent> result;
  for (const auto& [chance, failures] : distribution.flows(nodes)) {
    const int node = nodes[result.size()];
    const std::string& name = node < block.leaf_count() ? block.causes.front() : block.gate(node).name;
    Flags used(block.node_count());
    result.push_back({name.empty() ? std::string(whole) : name,
                      {yearly_rate(failures, chance.up), yearly_rate(failures, chance.down), chance.down},
                      reduce(block, node, used)});
  }
  return result;
}

std::vector<CutSet> weigh_cut_sets(const LongRunDistribution& distribution, const std::vector<std::vector<int>>& sets,
                                   analytics::Work& work) {
  work.spend(5.0 * sets.size() * distribution.cases().size(), "weighing the cut sets");
  const std::vector<std::string> names = leaf_names(distribution.block());
  std::vector<CutSet> result;
  for (const std::vector<int>& set : sets) {
    CutSet& cut = result.emplace_back(CutSet{{}, 0});
    for (const int leaf : set) cut.parts.push_back(names[leaf]);
    for (const auto& [weight, leaves] : distribution.cases()) {
      double all_down = weight;
      for (const int leaf : set) all_down *= leaves[leaf].down;
      cut.probability += all_down;
    }
  }
  std::ranges::stable_sort(result, std::greater{}, &CutSet::probability);
  return result;
}

std::vector<std::string> leaf_names(const Block& block) {
  const std::vector<int> copies = copy_counts(block);
  std::vector<int> seen(copies.size());
  std::vector<std::string> names;
  for (const auto& leaf : block.leaves) {
    const std::string& cause = block.causes[leaf.cause];
    ++seen[leaf.cause];
    names.push_back(copies[leaf.cause] > 1 ? fmt::format("{}#{}", cause, seen[leaf.cause]) : cause);
  }
  return names;
}

}  // namespace evram::exact
