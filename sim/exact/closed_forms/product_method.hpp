// Solves a block of independent components: each by itself, and a decision diagram over them.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "sim/exact/common/blocks.hpp"
#include "sim/exact/chains/chain_method.hpp"
#include "sim/exact/closed_forms/timetabled_leaf.hpp"

namespace evram::exact {

/// A chance that changes with time. It draws on the budget itself.
struct Curve {
  std::function<double(double time)> at;
  TimeScales time_scales;
};

/// From warm-up to horizon. Throws Unsolved.
double window_average(const Curve& curve, Context& context);

/// The long run of a part that has a crew at once, for any laws: it depends on their means alone.
/// Throws Unsolved if both times are fixed, since such a part never settles.
Expectations long_run_of(const model::Part& part, std::string_view name);

/// Every member can throw Unsolved. The context must outlive this object.
class Product {
 public:
  Product(model::BlockPtr block, const Decomposition& decomposition, Context& context);

  std::string method() const;

  const Expectations& over(TimeFrame frame) const { return (frame == TimeFrame::window ? window_ : long_run_).get(); }

  /// The chance that the block is up. It refers to this object.
  Curve up() const;

  /// The integral of that chance over all time.
  double mean_life() const;

 private:
  struct Component {
    int leaf;                           // none for a standby
    std::shared_ptr<SmallChain> chain;  // null for a part that needs none
  };

  Expectations component_at(const Component& component, double time) const;
  std::vector<Expectations> components_at(double time) const;
  Expectations combine(const std::vector<Expectations>& components) const;
  Chance chance_at(double time) const;
  Expectations window() const;
  void add_switches(Expectations& expected) const;
  Expectations long_run() const;

  model::BlockPtr block_;
  Context& context_;
  std::vector<Component> components_;
  analytics::DecisionDiagram diagram_;
  std::optional<TimetabledLeaf> timetable_;  // of the one component that may have one
  TimeScales time_scales_;
  Attempt<Expectations> window_, long_run_;
};

}  // namespace evram::exact
