// A minimal cut set is the set of down branches on a path to the constant down. Beside the path, the search follows
// where it would be had each of those variables been up instead; if the two meet, that variable was not needed.
#include <algorithm>

#include "analytics/decision_diagram.hpp"

namespace evram::analytics {
namespace {

using Node = DecisionDiagram::Node;

class CutSearch {
 public:
  CutSearch(const std::vector<Node>& nodes, const std::vector<int>& order, int cap, Work& work)
      : nodes_(nodes), order_(order), cap_(cap), work_(work), fewest_{0, static_cast<int>(order.size()) + 1} {
    for (const Node& node : std::span(nodes).subspan(2)) {
      fewest_.push_back(std::min(fewest_[node.up], fewest_[node.down] + 1));
    }
  }

  CutSets up_to(int root, int order) {
    for (int size = 0; size <= order && found_.complete; ++size) {
      const std::ptrdiff_t smaller = std::ssize(found_.sets);
      extend(root, size, {});
      std::sort(found_.sets.begin() + smaller, found_.sets.end());
    }
    return std::move(found_);
  }

 private:
  /// Finds the sets that have just `missing` more variables. Recursion is only as deep as a set is large.
  /// `instead` holds, for each variable chosen so far, the node that the path would have reached had it been up.
  void extend(int id, int missing, std::vector<int> instead) {
    if (id == 0 && missing == 0) record();
    for (; id > 1 && fewest_[id] <= missing && found_.complete; id = nodes_[id].up) {
      work_.spend(30 + 10.0 * static_cast<double>(instead.size()), "the list of cut sets");
      const Node& node = nodes_[id];
      for (int& other : instead) {
        while (nodes_[other].level < node.level) other = nodes_[other].up;
        if (other == id) return;
      }
      if (fewest_[node.down] < missing) take_down(node, missing, instead);
    }
  }

  void take_down(const Node& node, int missing, std::vector<int> instead) {
    for (int& other : instead) {
      if (nodes_[other].level == node.level) other = nodes_[other].down;
      if (other == node.down) return;
    }
    instead.push_back(node.up);
    chosen_.push_back(order_[node.level]);
    extend(node.down, missing - 1, std::move(instead));
    chosen_.pop_back();
  }

  void record() {
    found_.complete = std::ssize(found_.sets) < cap_;
    if (!found_.complete) return;
    found_.sets.push_back(chosen_);
    std::ranges::sort(found_.sets.back());
  }

  const std::vector<Node>& nodes_;
  const std::vector<int>& order_;
  int cap_;
  Work& work_;
  std::vector<int> fewest_;  // for each node, the fewest variables whose loss takes it down
  std::vector<int> chosen_;
  CutSets found_;
};

}  // namespace

CutSets DecisionDiagram::cut_sets(int root, int order, int cap, Work& work) const {
  work.spend(2.0 * size(), "the list of cut sets");
  return CutSearch(nodes_, order_, cap, work).up_to(roots_.at(root), std::min(order, static_cast<int>(order_.size())));
}

}  // namespace evram::analytics
