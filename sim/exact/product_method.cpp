#include "sim/exact/product_method.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analytics/quadrature.hpp"

namespace evram::exact {
namespace {

using model::Part;

constexpr std::string_view product_task = "the product over independent parts";

bool is_renewed(const Part& part) { return !is_never(part.failure) && !is_never(part.repair); }

// True for a part that is repaired, and whose times have phases without being plainly exponential.
bool needs_phases(const Part& part) {
  const bool plain = is_memoryless(part.failure) && is_memoryless(part.repair);
  return is_renewed(part) && !plain && as_phases(part.failure) && as_phases(part.repair);
}

// A part that is never repaired has no rates here: its law may have no density.
Tally part_at(const Part& part, std::string_view name, double time) {
  Tally tally;
  if (!is_renewed(part)) {
    const Chance chance = survival(part.failure, time);
    tally[Figure::up] = chance.up;
    tally[Figure::down] = chance.down;
    return tally;
  }
  const double failure = require_phases(part.failure, name, "failure").rate;
  const double repair = require_phases(part.repair, name, "repair").rate;
  const double both = failure + repair;
  tally[Figure::up] = (repair + failure * std::exp(-both * time)) / both;
  tally[Figure::down] = tally[Figure::repairing] = -failure * std::expm1(-both * time) / both;
  tally[Figure::failures] = tally[Figure::sent] = failure * tally[Figure::up];
  tally[Figure::spent] = part.cost * tally[Figure::sent];
  tally[Figure::restorations] = repair * tally[Figure::down];
  return tally;
}

std::vector<Chance> chances_of(const std::vector<Tally>& tallies) {
  std::vector<Chance> chances;
  chances.reserve(tallies.size());
  for (const Tally& tally : tallies) chances.push_back({tally[Figure::up], tally[Figure::down]});
  return chances;
}

analytics::Integrand integrand(int size, const Features& features,
                               std::function<void(double, std::span<double>)> values) {
  return {size, std::move(values), std::isfinite(features.shortest_time) ? features.shortest_time : 0, features.breaks};
}

analytics::Integrand integrand(const Curve& curve) {
  return integrand(1, curve.features, [&](double time, std::span<double> values) { values[0] = curve.at(time); });
}

analytics::DecisionDiagram diagram_of(const analytics::Structure& structure, analytics::Work& work) {
  const int root = structure.variables + std::ssize(structure.gates) - 1;
  return {structure, std::span(&root, 1), work};
}

}  // namespace

double window_average(const Curve& curve, Context& context) {
  const model::Run& run = context.run;
  return analytics::integrate(integrand(curve), run.warmup, run.horizon, context.work).front() / run.window();
}

Tally long_run_of(const Part& part, std::string_view name) {
  using enum Figure;
  Tally tally;
  if (!is_renewed(part)) {
    tally[is_never(part.failure) ? up : down] = 1;
    return tally;
  }
  if (std::holds_alternative<model::Fixed>(part.failure) && std::holds_alternative<model::Fixed>(part.repair))
    throw Unsolved(fmt::format("`{}` runs on a fixed cycle, and never settles", name));
  const double cycle = mean(part.failure) + mean(part.repair);
  tally[up] = mean(part.failure) / cycle;
  tally[down] = tally[repairing] = mean(part.repair) / cycle;
  tally[failures] = tally[restorations] = tally[sent] = 1 / cycle;
  tally[spent] = part.cost / cycle;
  return tally;
}

Product::Product(model::BlockPtr block, const Decomposition& decomposition, Context& context)
    : block_(std::move(block)), context_(context), diagram_(diagram_of(decomposition.structure, context.work)) {
  for (const int node : decomposition.components) {
    Component& component = components_.emplace_back(Component{node < block_->leaf_count() ? node : none, nullptr});
    if (component.leaf != none && is_timetable(block_->leaves[node])) {
      if (timetable_) throw Unsolved("two timetables bear on one block");
      timetable_.emplace(*block_->leaves[node].machine, context.run.horizon, context.work);
      features_.include({infinity, timetable_->switches()});
    } else if (component.leaf == none || block_->leaves[node].machine || needs_phases(block_->leaves[node].part)) {
      context.work.spend(50.0 * block_->node_count(), product_task);
      component.chain = std::make_shared<SmallChain>(lone_block(extract(*block_, node)), context);
      features_.include(component.chain->features());
    } else {
      features_.include(features(block_->leaves[node].part.failure));
      features_.include(features(block_->leaves[node].part.repair));
    }
  }
  // Many components together can change that many times faster than any one.
  features_.shortest_time /= components_.size();
  long_run_ = Attempt<Tally>::of([&] { return long_run(); });
  window_ = Attempt<Tally>::of([&] { return window(); });
}

std::string Product::method() const {
  return components_.size() == 1 ? "closed form" : fmt::format("product over {} independent parts", components_.size());
}

Tally Product::component_at(const Component& component, double time) const {
  if (component.chain) return component.chain->at(time);
  const model::Leaf& leaf = block_->leaves[component.leaf];
  if (leaf.machine) return timetable_->at(time);
  return part_at(leaf.part, block_->causes[leaf.cause], time);
}

std::vector<Tally> Product::components_at(double time) const {
  context_.work.spend(100.0 * (components_.size() + 1) + 2.0 * diagram_.size(), product_task);
  std::vector<Tally> tallies;
  tallies.reserve(components_.size());
  for (const Component& component : components_) tallies.push_back(component_at(component, time));
  return tallies;
}

// The block changes when a component does while it is critical, the chance of which is its Birnbaum importance.
Tally Product::combine(const std::vector<Tally>& components) const {
  using enum Figure;
  context_.work.spend(200 + 20.0 * diagram_.size(), product_task);
  const std::vector<Chance> chances = chances_of(components);
  const Chance whole = diagram_.chances(chances).front();
  const std::vector<double> critical = diagram_.birnbaum(0, chances);
  Tally tally{.watched = std::vector<double>(block_->watches.size())};
  tally[Figure::up] = tally[in_service] = whole.up;
  tally[down] = whole.down;
  for (std::size_t index = 0; index < components.size(); ++index) {
    const Tally& own = components[index];
    for (const Figure figure : {failures, restorations}) tally[figure] += critical[index] * own[figure];
    for (const Figure figure : {repairing, sent, spent}) tally[figure] += own[figure];
    for (std::size_t label = 0; label < own.watched.size(); ++label) tally.watched[label] += own.watched[label];
  }
  return tally;
}

Chance Product::chance_at(double time) const { return diagram_.chances(chances_of(components_at(time))).front(); }

Curve Product::up() const {
  return {[this](double time) { return chance_at(time).up; }, features_};
}

Tally Product::window() const {
  const model::Run& run = context_.run;
  const auto values = [&](double time, std::span<double> out) {
    const Tally tally = combine(components_at(time));
    std::ranges::copy(tally.watched, std::ranges::copy(tally.figures, out.begin()).out);
  };
  const int size = figure_count + std::ssize(block_->watches);
  auto sums = analytics::integrate(integrand(size, features_, values), run.warmup, run.horizon, context_.work);
  for (double& sum : sums) sum /= run.window();
  Tally tally{.watched = {sums.begin() + figure_count, sums.end()}};
  std::copy_n(sums.begin(), figure_count, tally.figures.begin());
  if (timetable_) add_switches(tally);

  const auto lost_for_good = [&](const Component& component) {
    if (component.chain) return false;
    const Part& part = block_->leaves[component.leaf].part;
    return !is_never(part.failure) && is_never(part.repair);
  };
  if (std::ranges::any_of(components_, lost_for_good)) {
    // Such parts have no rates; but each failure is either restored, or adds to the chance of being down.
    const Chance first = chance_at(run.warmup), last = chance_at(run.horizon);
    const double growth = first.down < 0.5 ? last.down - first.down : first.up - last.up;
    tally[Figure::failures] = std::max(0.0, tally[Figure::restorations] + growth / run.window());
  }
  return tally;
}

// A timetable has no rates. Each of its switches moves a whole chance at once.
void Product::add_switches(Tally& tally) const {
  const model::Run& run = context_.run;
  for (const double time : timetable_->switches()) {
    if (time <= run.warmup || time > run.horizon) continue;
    const double fall = chance_at(std::nextafter(time, 0)).up - chance_at(time).up;
    tally[fall > 0 ? Figure::failures : Figure::restorations] += std::abs(fall) / run.window();
  }
}

Tally Product::long_run() const {
  std::vector<Tally> tallies;
  for (const auto& [leaf, chain] : components_) {
    if (chain)
      tallies.push_back(chain->long_run());
    else if (block_->leaves[leaf].machine)
      tallies.push_back(timetable_->long_run());
    else
      tallies.push_back(long_run_of(block_->leaves[leaf].part, block_->causes[block_->leaves[leaf].cause]));
  }
  return combine(tallies);
}

double Product::mean_life() const {
  if (over(TimeFrame::long_run)[Figure::up] > 0) return infinity;
  Curve curve = up();
  if (timetable_ && !timetable_->switches().empty()) curve.features.include({timetable_->switches().front(), {}});
  return analytics::integrate_to_infinity(integrand(curve), 0, context_.work).front();
}

}  // namespace evram::exact
