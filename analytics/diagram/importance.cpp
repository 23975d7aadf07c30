// A variable's Birnbaum importance is a sum over its nodes: the chance of reaching the node, times the chance that
// its up branch is up while its down branch is down. The second is a difference, and is recomputed where it cancels.
#include <algorithm>
#include <optional>
#include <unordered_map>

#include "analytics/decision_diagram.hpp"

namespace evram::analytics {
namespace {

using Node = DecisionDiagram::Node;

struct Difference {
  double value = 0;
  double scale = 0;  // of the numbers that were subtracted

  bool is_accurate() const { return value >= 1e-3 * scale; }
};

/// Subtracts on the side where the chances are smaller.
Difference difference(Chance better, Chance worse) {
  return better.up < worse.down ? Difference{better.up - worse.up, better.up}
                                : Difference{worse.down - better.down, worse.down};
}

/// The chance that one function is up while another, which implies it, is down. Where a subtraction would cancel,
/// both are expanded on their top variable, which gives a sum of two such chances.
class Gaps {
 public:
  Gaps(const std::vector<Node>& nodes, const std::vector<Chance>& levels, const std::vector<Chance>& chances)
      : nodes_(nodes), levels_(levels), chances_(chances) {}

  double between(int better, int worse) {
    std::vector<Pair> stack{{better, worse}};
    double gap = 0;
    while (!stack.empty()) {
      const Pair pair = stack.back();
      if (const auto value = known(pair)) {
        gap = *value;
        stack.pop_back();
        continue;
      }
      const int level = std::min(nodes_[pair.better].level, nodes_[pair.worse].level);
      const Pair up = branch(pair, level, &Node::up);
      const Pair down = branch(pair, level, &Node::down);
      const auto with = known(up);
      const auto without = known(down);
      if (with && without) {
        expanded_[pair.key()] = levels_[level].up * *with + levels_[level].down * *without;
      } else {
        stack.push_back(with ? down : up);
      }
    }
    return gap;
  }

 private:
  struct Pair {
    int better;
    int worse;
    std::int64_t key() const { return (std::int64_t{better} << 32) + worse; }
  };

  Pair branch(Pair pair, int level, int Node::*side) const {
    const auto follow = [&](int id) { return nodes_[id].level == level ? nodes_[id].*side : id; };
    return {follow(pair.better), follow(pair.worse)};
  }

  std::optional<double> known(Pair pair) const {
    if (pair.better == pair.worse) return 0;
    const Difference direct = difference(chances_[pair.better], chances_[pair.worse]);
    if (direct.is_accurate()) return direct.value;
    const auto found = expanded_.find(pair.key());
    return found == expanded_.end() ? std::nullopt : std::optional(found->second);
  }

  const std::vector<Node>& nodes_;
  const std::vector<Chance>& levels_;
  const std::vector<Chance>& chances_;
  std::unordered_map<std::int64_t, double> expanded_;
};

}  // namespace

std::vector<double> DecisionDiagram::birnbaum(int root, std::span<const Chance> variables) const {
  const std::vector<Chance> levels = by_level(variables);
  const std::vector<Chance> chances = node_chances(levels);
  const int top = roots_.at(root);

  std::vector<double> reach(top + 1);
  reach[top] = 1;
  std::vector<Difference> sums(levels.size());
  for (int id = top; id > 1; --id) {
    const Node& node = nodes_[id];
    reach[node.up] += reach[id] * levels[node.level].up;
    reach[node.down] += reach[id] * levels[node.level].down;
    const Difference gap = difference(chances[node.up], chances[node.down]);
    sums[node.level].value += reach[id] * gap.value;
    sums[node.level].scale += reach[id] * gap.scale;
  }

  std::vector<double> importance(levels.size());
  for (std::size_t level = 0; level < levels.size(); ++level) {
    if (sums[level].is_accurate()) importance[order_[level]] = sums[level].value;
  }
  Gaps gaps(nodes_, levels, chances);
  for (int id = 2; id <= top; ++id) {
    const Node& node = nodes_[id];
    if (sums[node.level].is_accurate() || reach[id] == 0) continue;
    importance[order_[node.level]] += reach[id] * gaps.between(node.up, node.down);
  }
  return importance;
}

}  // namespace evram::analytics
