#include "sim/exact/closed_forms/product_method.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analytics/quadrature.hpp"

namespace evram::exact {
namespace {

using model::Part;

constexpr std::string_view product_task = "the product over independent parts";

bool is_renewed(const Part& part) { return !is_never(part.failure) && !is_never(part.repair); }

// Whether a part that is repaired has Erlang times that are not both exponential, and so needs a chain on their phases.
bool needs_phases(const Part& part) {
  const bool exponential = is_memoryless(part.failure) && is_memoryless(part.repair);
  return is_renewed(part) && !exponential && as_phases(part.failure) && as_phases(part.repair);
}

// A part that needs no chain, at one time. One that is never repaired gets no rates, since its law may have no density.
Expectations part_at(const Part& part, std::string_view name, double time) {
  Expectations expected;
  if (!is_renewed(part)) {
    const Chance chance = survival(part.failure, time);
    expected[Figure::up] = chance.up;
    expected[Figure::down] = chance.down;
    return expected;
  }
  const double failure = require_phases(part.failure, name, "failure").rate;
  const double repair = require_phases(part.repair, name, "repair").rate;
  const double both = failure + repair;
  expected[Figure::up] = (repair + failure * std::exp(-both * time)) / both;
  expected[Figure::down] = -failure * std::expm1(-both * time) / both;
  expected[Figure::repairing] = expected[Figure::down];
  expected[Figure::failures] = failure * expected[Figure::up];
  expected[Figure::repair_requests] = expected[Figure::failures];
  expected[Figure::parts_cost] = part.cost * expected[Figure::repair_requests];
  expected[Figure::restorations] = repair * expected[Figure::down];
  return expected;
}

std::vector<Chance> chances_of(const std::vector<Expectations>& expectations) {
  std::vector<Chance> chances;
  chances.reserve(expectations.size());
  for (const Expectations& expected : expectations) chances.push_back({expected[Figure::up], expected[Figure::down]});
  return chances;
}

analytics::Integrand integrand_of(int size, const TimeScales& scales,
                                  std::function<void(double, std::span<double>)> values) {
  const double shortest_time = std::isfinite(scales.shortest_time) ? scales.shortest_time : 0;
  return {size, std::move(values), shortest_time, scales.breaks};
}

analytics::Integrand integrand_of(const Curve& curve) {
  return integrand_of(1, curve.time_scales, [&](double time, std::span<double> values) { values[0] = curve.at(time); });
}

analytics::DecisionDiagram diagram_of(const analytics::Structure& structure, analytics::Work& work) {
  const int root = structure.variables + std::ssize(structure.gates) - 1;
  return {structure, std::span(&root, 1), work};
}

}  // namespace

double window_average(const Curve& curve, Context& context) {
  const model::Run& run = context.run;
  return analytics::integrate(integrand_of(curve), run.warmup, run.horizon, context.work).front() / run.window();
}

Expectations long_run_of(const Part& part, std::string_view name) {
  Expectations expected;
  if (!is_renewed(part)) {
    expected[is_never(part.failure) ? Figure::up : Figure::down] = 1;
    return expected;
  }
  if (std::holds_alternative<model::Fixed>(part.failure) && std::holds_alternative<model::Fixed>(part.repair))
    throw Unsolved(fmt::format("`{}` runs on a fixed cycle, and never settles", name));
  const double cycle = mean(part.failure) + mean(part.repair);
  expected[Figure::up] = mean(part.failure) / cycle;
  expected[Figure::down] = mean(part.repair) / cycle;
  expected[Figure::repairing] = expected[Figure::down];
  for (const Figure figure : {Figure::failures, Figure::restorations, Figure::repair_requests})
    expected[figure] = 1 / cycle;
  expected[Figure::parts_cost] = part.cost / cycle;
  return expected;
}

Product::Product(model::BlockPtr block, const Decomposition& decomposition, Context& context)
    : block_(std::move(block)), context_(context), diagram_(diagram_of(decomposition.structure, context.work)) {
  for (const int node : decomposition.components) components_.push_back(make_component(node));
  // Together, n components can change n times as fast as any one.
  time_scales_.shortest_time /= components_.size();
  long_run_ = Attempt<Expectations>::of([&] { return long_run(); });
  window_ = Attempt<Expectations>::of([&] { return window(); });
}

// Also notes the component's time scales, and its timetable if it has one.
Product::Component Product::make_component(int node) {
  const bool is_leaf = node < block_->leaf_count();
  Component component{is_leaf ? node : none, nullptr};
  if (is_leaf && is_timetable(block_->leaves[node])) {
    if (timetable_) throw Unsolved("two timetables bear on one block");
    timetable_.emplace(*block_->leaves[node].machine, context_.run.horizon, context_.work);
    time_scales_.include({infinity, timetable_->switches()});
  } else if (!is_leaf || block_->leaves[node].machine || needs_phases(block_->leaves[node].part)) {
    context_.work.spend(50.0 * block_->node_count(), product_task);
    component.chain = std::make_shared<SmallChain>(lone_block(extract(*block_, node)), context_);
    time_scales_.include(component.chain->time_scales());
  } else {
    time_scales_.include(time_scales(block_->leaves[node].part.failure));
    time_scales_.include(time_scales(block_->leaves[node].part.repair));
  }
  return component;
}

std::string Product::method() const {
  return components_.size() == 1 ? "closed form" : fmt::format("product over {} independent parts", components_.size());
}

Expectations Product::component_at(const Component& component, double time) const {
  if (component.chain) return component.chain->at(time);
  const model::Leaf& leaf = block_->leaves[component.leaf];
  if (leaf.machine) return timetable_->at(time);
  return part_at(leaf.part, block_->causes[leaf.cause], time);
}

std::vector<Expectations> Product::components_at(double time) const {
  context_.work.spend(100.0 * (components_.size() + 1) + 2.0 * diagram_.size(), product_task);
  std::vector<Expectations> expectations;
  expectations.reserve(components_.size());
  for (const Component& component : components_) expectations.push_back(component_at(component, time));
  return expectations;
}

// The block's figures from those of its components. The block goes down or comes up when a component does so while it
// is critical, and the chance that it is critical is its Birnbaum importance.
Expectations Product::combine(const std::vector<Expectations>& components) const {
  context_.work.spend(200 + 20.0 * diagram_.size(), product_task);
  const std::vector<Chance> chances = chances_of(components);
  const Chance whole = diagram_.chances(chances).front();
  const std::vector<double> critical = diagram_.birnbaum(0, chances);
  Expectations expected{.watched = std::vector<double>(block_->watches.size())};
  expected[Figure::up] = whole.up;
  expected[Figure::in_service] = whole.up;
  expected[Figure::down] = whole.down;
  for (std::size_t index = 0; index < components.size(); ++index) {
    const Expectations& component = components[index];
    for (const Figure figure : {Figure::failures, Figure::restorations})
      expected[figure] += critical[index] * component[figure];
    for (const Figure figure : {Figure::repairing, Figure::repair_requests, Figure::parts_cost})
      expected[figure] += component[figure];
    for (std::size_t label = 0; label < component.watched.size(); ++label)
      expected.watched[label] += component.watched[label];
  }
  return expected;
}

Chance Product::chance_at(double time) const { return diagram_.chances(chances_of(components_at(time))).front(); }

Curve Product::up() const {
  return {[this](double time) { return chance_at(time).up; }, time_scales_};
}

Expectations Product::window() const {
  const model::Run& run = context_.run;
  const auto values = [&](double time, std::span<double> out) {
    const Expectations expected = combine(components_at(time));
    std::ranges::copy(expected.figures, out.begin());
    std::ranges::copy(expected.watched, out.begin() + figure_count);
  };
  const int size = figure_count + std::ssize(block_->watches);
  auto sums = analytics::integrate(integrand_of(size, time_scales_, values), run.warmup, run.horizon, context_.work);
  for (double& sum : sums) sum /= run.window();
  Expectations expected{.watched = {sums.begin() + figure_count, sums.end()}};
  std::copy_n(sums.begin(), figure_count, expected.figures.begin());
  if (timetable_) add_switches(expected);

  if (has_unrepaired_part()) {
    // Such a part has no rates to integrate. But each failure of the block is either restored, or adds to its chance of
    // being down. That growth is taken from the smaller of the two chances, which has more correct digits.
    const Chance first = chance_at(run.warmup);
    const Chance last = chance_at(run.horizon);
    const double growth = first.down < 0.5 ? last.down - first.down : first.up - last.up;
    expected[Figure::failures] = std::max(0.0, expected[Figure::restorations] + growth / run.window());
  }
  return expected;
}

bool Product::has_unrepaired_part() const {
  return std::ranges::any_of(components_, [&](const Component& component) {
    if (component.chain) return false;
    const Part& part = block_->leaves[component.leaf].part;
    return !is_never(part.failure) && is_never(part.repair);
  });
}

// Adds the failures and restorations that a timetable causes. It has no rates: each switch is a jump in the chance.
void Product::add_switches(Expectations& expected) const {
  const model::Run& run = context_.run;
  for (const double time : timetable_->switches()) {
    if (time <= run.warmup || time > run.horizon) continue;
    const double fall = chance_at(std::nextafter(time, 0)).up - chance_at(time).up;
    expected[fall > 0 ? Figure::failures : Figure::restorations] += std::abs(fall) / run.window();
  }
}

Expectations Product::long_run() const {
  std::vector<Expectations> expectations;
  for (const auto& [leaf, chain] : components_) {
    if (chain) {
      expectations.push_back(chain->long_run());
    } else if (block_->leaves[leaf].machine) {
      expectations.push_back(timetable_->long_run());
    } else {
      expectations.push_back(long_run_of(block_->leaves[leaf].part, block_->causes[block_->leaves[leaf].cause]));
    }
  }
  return combine(expectations);
}

double Product::mean_life() const {
  if (over(TimeFrame::long_run)[Figure::up] > 0) return infinity;
  Curve curve = up();
  if (timetable_ && !timetable_->switches().empty()) curve.time_scales.include({timetable_->switches().front(), {}});
  return analytics::integrate_to_infinity(integrand_of(curve), 0, context_.work).front();
}

}  // namespace evram::exact
