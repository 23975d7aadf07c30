#include "sim/exact/importance/importance.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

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

// Makes the cause's copies perfect one by one. Each step gains a product, so nothing is lost in a subtraction.
double independent_gain(const LongRunDistribution& law, int cause, const DecisionDiagram& diagram, analytics::Work& work) {
  std::vector<Chance> leaves = law.cases().front().leaves;
  double gain = 0;
  for (int leaf = 0; leaf < std::ssize(leaves); ++leaf) {
    if (law.block().leaves[leaf].cause != cause) continue;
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

// Their equations 2 and 3.
Rates in_series(const Rates& a, const Rates& b) {
  if (a.failure == 0 || b.failure == 0) return a.failure == 0 ? b : a;
  const double failure = a.failure + b.failure;
  return as_part(failure, failure / (a.failure / a.repair + b.failure / b.repair));
}

// Their equations 5 and 6.
Rates in_parallel(const Rates& a, const Rates& b) {
  if (a.failure == 0 || b.failure == 0) return a.failure == 0 ? a : b;
  const double repair = a.repair + b.repair;
  return as_part(a.failure / a.repair * b.failure / b.repair * repair, repair);
}

// The formulas hold only for a tree of series and parallel gates over repairable parts, none of them used twice.
std::optional<Rates> reduce(const Block& block, int node, Flags& used) {
  if (std::exchange(used[node], true)) return {};
  if (node < block.leaf_count()) return rates_of(block.leaves[node]);
  const model::Gate& gate = block.gate(node);
  if (gate.standby || (gate.need != 1 && gate.need != std::ssize(gate.members))) return {};
  std::optional<Rates> all;
  for (const int member : gate.members) {
    const auto own = reduce(block, member, used);
    if (!own) return {};
    all = all ? (gate.need == 1 ? in_parallel : in_series)(*all, *own) : own;
  }
  return all;
}

// The first gate of each name, and then the root.
std::vector<int> named_nodes(const Block& block) {
  std::set<std::string_view> seen;
  std::vector<int> nodes;
  for (int node = block.leaf_count(); node < block.root(); ++node)
    if (!block.gate(node).name.empty() && seen.insert(block.gate(node).name).second) nodes.push_back(node);
  nodes.push_back(block.root());
  return nodes;
}

// Not a number for a state that a subsystem is never in.
double yearly_rate(double frequency, double share) { return model::hours_per_year * frequency / share; }

}  // namespace

std::vector<Importance> importance(const LongRunDistribution& law, const DecisionDiagram& diagram, analytics::Work& work) {
  const Block& block = law.block();
  const std::vector<int> copies = copy_counts(block);
  std::vector<Importance> result;
  for (const std::string& cause : block.causes) result.push_back({cause, 0, 0, 0});
  double down = 0;
  for (const auto& [weight, leaves] : law.cases()) {
    work.spend(22.0 * diagram.size(), "the importance of parts");
    const double lost = diagram.chances(leaves).front().down;
    const std::vector<double> critical = diagram.birnbaum(0, leaves);
    const std::vector<double> blame = lost > 0 ? shapley(leaves, diagram, work) : std::vector<double>(leaves.size());
    down += weight * lost;
    for (int leaf = 0; leaf < block.leaf_count(); ++leaf) {
      const int cause = block.leaves[leaf].cause;
      result[cause].down_share += weight * blame[leaf];
      result[cause].birnbaum += weight * critical[leaf] / copies[cause];
      result[cause].gain += weight * critical[leaf] * leaves[leaf].down;
    }
  }
  if (down == 0) throw Unsolved("it is never down in the long run");
  for (int cause = 0; cause < std::ssize(result); ++cause) {
    result[cause].down_share /= down;
    if (!law.independent())
      result[cause].gain = down - law.down_without(cause);
    else if (copies[cause] > 1)
      result[cause].gain = independent_gain(law, cause, diagram, work);
  }
  std::ranges::stable_sort(result, std::greater{}, &Importance::down_share);
  return result;
}

std::vector<Equivalent> equivalents(const LongRunDistribution& law, std::string_view whole) {
  const Block& block = law.block();
  const std::vector<int> nodes = named_nodes(block);
  std::vector<Equivalent> result;
  for (const auto& [chance, failures] : law.flows(nodes)) {
    const int node = nodes[result.size()];
    const std::string& name = node < block.leaf_count() ? block.causes.front() : block.gate(node).name;
    Flags used(block.node_count());
    result.push_back({name.empty() ? std::string(whole) : name,
                      {yearly_rate(failures, chance.up), yearly_rate(failures, chance.down), chance.down},
                      reduce(block, node, used)});
  }
  return result;
}

std::vector<CutSet> weigh(const LongRunDistribution& law, const std::vector<std::vector<int>>& sets, analytics::Work& work) {
  work.spend(5.0 * sets.size() * law.cases().size(), "weighing the cut sets");
  const std::vector<std::string> names = leaf_names(law.block());
  std::vector<CutSet> result;
  for (const std::vector<int>& set : sets) {
    CutSet& cut = result.emplace_back(CutSet{{}, 0});
    for (const int leaf : set) cut.parts.push_back(names[leaf]);
    for (const LongRunDistribution::Case& own : law.cases())
      cut.probability += std::accumulate(set.begin(), set.end(), own.weight,
                                         [&](double all, int leaf) { return all * own.leaves[leaf].down; });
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
    names.push_back(copies[leaf.cause] > 1 ? fmt::format("{}#{}", cause, ++seen[leaf.cause]) : cause);
  }
  return names;
}

}  // namespace evram::exact
