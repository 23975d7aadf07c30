// Exact probabilities for block diagrams whose independent parts may be shared.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "analytics/work.hpp"

namespace evram::analytics {

/// Up when at least `need` of its members are. A member that is listed twice counts twice.
struct Gate {
  int need;
  std::vector<int> members;
};

/// Nodes are numbered with the variables first: gate g is node `variables + g`, and comes after its members.
struct Structure {
  int variables = 0;
  std::vector<Gate> gates;
};

/// The chances of being up and down. Both are kept, since a tiny one would lose its digits as 1 less the other.
struct Chance {
  double up;
  double down;
};

struct CutSets {
  std::vector<std::vector<int>> sets;  // smallest first, each with its variables in rising order
  bool complete = true;                // false if the cap left some out
};

/// A reduced ordered binary decision diagram of some nodes of a structure, called its roots.
/// Below, `root` is an index into those roots, and `variables` has a Chance for each variable.
/// Every result keeps its relative accuracy however small it is. Threads may share one.
class DecisionDiagram {
 public:
  /// Throws Unsolved past the budget, or past `max_nodes` of some 50 bytes each;
  /// and std::invalid_argument for a member or root that is out of range.
  DecisionDiagram(const Structure& structure, std::span<const int> roots, Work& work, int max_nodes = 8'000'000);

  /// Nodes in use. A call of `chances` takes about 2 units of work for each, which the caller accounts for.
  int size() const { return static_cast<int>(nodes_.size()); }

  /// The chances that each root is up and down.
  std::vector<Chance> chances(std::span<const Chance> variables) const;

  /// For each variable, the chance that the root is up if the variable is, and down if it is not.
  /// Takes about 20 units of work a node, which the caller accounts for.
  std::vector<double> birnbaum(int root, std::span<const Chance> variables) const;

  /// The minimal sets of at most `order` variables whose loss takes the root down; at most `cap` of them.
  /// Throws Unsolved.
  CutSets cut_sets(int root, int order, int cap, Work& work) const;

  /// Nodes 0 and 1 are the constants down and up. Every other comes after both its branches.
  struct Node {
    int level;  // place of its variable in the order, from the top
    int down;
    int up;
    bool operator==(const Node&) const = default;
  };

 private:
  std::vector<Chance> by_level(std::span<const Chance> variables) const;
  std::vector<Chance> node_chances(const std::vector<Chance>& levels) const;

  std::vector<int> order_;  // the variable at each level
  std::vector<Node> nodes_;
  std::vector<int> roots_;
};

}  // namespace evram::analytics
