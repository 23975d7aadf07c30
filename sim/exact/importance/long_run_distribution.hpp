// How the leaves of one block are distributed in the long run, which is all that its analysis needs.
#pragma once

#include <vector>

#include "sim/exact/common/context.hpp"
#include "sim/exact/submodels/submodel.hpp"

namespace evram::exact {

/// A mixture of cases, within each of which the leaves are independent. Independent leaves need one case;
/// a chain gives one for each set of leaves that can be down together.
class LongRunDistribution {
 public:
  struct Case {
    double weight;
    std::vector<Chance> leaves;
  };
  /// A node's availability, and how often it fails.
  struct Flow {
    Chance chance{0, 0};
    double failures = 0;  // per hour
  };

  /// For a unit of `group`, whose block must not be empty. The context must outlive this object.
  /// This and every other member can throw Unsolved.
  LongRunDistribution(Submodel submodel, int group, Context& context);

  const model::Block& block() const { return *submodel_.groups[group_].block; }
  const std::vector<Case>& cases() const { return cases_; }
  bool independent() const { return independent_; }

  /// The flow of each of `nodes`.
  std::vector<Flow> flows(const std::vector<int>& nodes) const;

  /// The share of time that the block would be down if the leaves of one cause never failed. It solves a new chain.
  double down_without(int cause) const;

 private:
  void solve_leaves();
  void solve_jointly();

  Submodel submodel_;
  int group_;
  Context& context_;
  bool independent_;
  std::vector<Case> cases_;
  std::vector<Flow> flows_;  // of each leaf if they are independent, and otherwise of each node
};

}  // namespace evram::exact
