// Solves a block of independent components: it solves each by itself, and combines them with a decision diagram.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/exact/chains/chain_method.hpp"
#include "sim/exact/closed_forms/timetabled_leaf.hpp"
#include "sim/exact/common/blocks.hpp"

namespace evram::exact {

/// A chance that changes with time. Each call of `at` draws on the budget.
struct Curve {
  std::function<double(double time)> at;
  TimeScales time_scales;
};

/// The mean of a curve from warm-up to horizon. Throws Unsolved.
double window_average(const Curve& curve, Context& context);

/// The long run of a part that never waits for a crew. It holds for any laws, since it depends on their means alone.
/// Throws Unsolved if both times are fixed, since such a part never settles.
Expectations long_run_of(const model::Part& part, std::string_view name);

/// The solution of one block. Every member can throw Unsolved. The context must outlive this object.
class Product {
 public:
  Product(model::BlockPtr block, const Decomposition& decomposition, Context& context);

  std::string method() const;

  const Expectations& over(TimeFrame frame) const { return (frame == TimeFrame::window ? window_ : long_run_).get(); }

  /// The chance that the block is up. The curve must not outlive this object.
  Curve up() const;

  /// The integral of that chance over all time, which is the mean life of a block without repair.
  double mean_life() const;

 private:
  struct Component {
    int leaf;                           // none for a standby
    std::shared_ptr<SmallChain> chain;  // null for a part that needs none
  };

  Component make_component(int node);
  Expectations component_at(const Component& component, double time) const;
  std::vector<Expectations> components_at(double time) const;
  Expectations combine(const std::vector<Expectations>& components) const;
  Chance chance_at(double time) const;
  Expectations window() const;
  void add_switches(Expectations& expected) const;
  bool has_unrepaired_part() const;
  Expectations long_run() const;

  model::BlockPtr block_;
  Context& context_;
  std::vector<Component> components_;
  analytics::DecisionDiagram diagram_;
  std::optional<TimetabledLeaf> timetable_;  // of the one component that may have one
  TimeScales time_scales_;
  Attempt<Expectations> window_;
  Attempt<Expectations> long_run_;
};

}  // namespace evram::exact
