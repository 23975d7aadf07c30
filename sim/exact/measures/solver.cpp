#include "sim/exact/measures/solver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/exact/closed_forms/series_causes.hpp"
#include "sim/exact/chains/size_bound.hpp"

namespace evram::exact {
namespace {

using model::Block;
using model::BlockPtr;
using model::Kind;

// The same block, in which a leaf that has gone down stays down.
BlockPtr without_repair(Block block) {
  for (model::Leaf& leaf : block.leaves) {
    leaf.part.repair = model::Never{};
    leaf.part.clock = model::Clock::calendar;  // a vehicle that needs no charge is in use until it first goes down
    if (!leaf.machine) continue;
    model::Machine machine = *leaf.machine;
    std::erase_if(machine.transitions, [&](const auto& transition) { return machine.down[transition.from]; });
    leaf.machine = std::make_shared<const model::Machine>(std::move(machine));
  }
  return std::make_shared<const Block>(std::move(block));
}

// Whether each machine or standby that needs a chain of its own is small enough to be followed through time.
bool has_small_components(const Block& block, const Decomposition& decomposition, Context& context) {
  return std::ranges::all_of(decomposition.components, [&](int node) {
    if (node < block.leaf_count() && (!block.leaves[node].machine || is_timetable(block.leaves[node]))) return true;
    return node != block.root() && SmallChain::fits(lone_block(extract(block, node)), context);
  });
}

std::string title(const model::Scenario& scenario, const NamedSubmodel& named) {
  const auto [kind, index] = named.subjects[named.group];
  const Group& group = named.submodel.groups[named.group];
  std::string_view aspect;
  if (kind == Kind::fleet && scenario.fleets[index].needs_charge() && group.discharge.never()) aspect = " (repairs)";
  if (group.follow == Follow::breakdowns) aspect = " (breakdowns)";
  if (group.follow == Follow::cause) aspect = " (causes)";
  if (group.follow == Follow::first_life) aspect = " (first life)";
  return subject_path(scenario, kind, index) + std::string(aspect);
}

}  // namespace

Solver::Solver(const model::Scenario& scenario, const Options& options)
    : scenario_(scenario), builder_(scenario), context_{scenario.run, options, analytics::Work(options.budget.work)} {}

const ChainSolution& Solver::chain(const NamedSubmodel& named) {
  const double log_states = remember(sizes_, named.submodel, [&] {
    for (const Group& group : named.submodel.groups) require_phases(*group.block);
    const double least = log_least_states(named.submodel);
    require_room(least, context_.options.budget.states);
    return least;
  });
  if (log_states > std::log(allowed_)) throw Deferred{};
  return remember(chains_, named.submodel, [&] {
    ChainSolution solution = solve_chain(named.submodel, context_);
    if (solution.report) reports_.emplace_back(*solution.report).subject = title(scenario_, named);
    return solution;
  });
}

// Null if the block is better solved as one chain, or can only be.
const Product* Solver::product(const BlockPtr& block) {
  if (block->node_count() > allowed_) throw Deferred{};
  const auto& found = remember(products_, block, [&]() -> std::optional<Product> {
    const auto decomposition = decompose(*block);
    if (!decomposition || !has_small_components(*block, *decomposition, context_)) return {};
    return Product(block, *decomposition, context_);
  });
  return found ? &*found : nullptr;
}

const Product* Solver::product(const Submodel& submodel) {
  const Group& group = submodel.groups.front();
  return submodel.is_lone_block() && group.follow == Follow::nothing ? product(group.block) : nullptr;
}

// Where no repair can come before the block's first failure, its reliability is the availability of a block without.
const Product* Solver::first_life(const Submodel& submodel) {
  const BlockPtr& block = submodel.groups.front().block;
  if (!submodel.is_lone_block()) return nullptr;
  if (!is_series(*block) && (has_repairable_part(*block) || has_machine(*block))) return nullptr;
  if (is_memoryless(*block) && block->leaves.size() == 1 && has_machine(*block)) return nullptr;
  BlockPtr& unrepaired = unrepaired_[block];
  if (!unrepaired) unrepaired = without_repair(*block);
  return product(unrepaired);
}

// The chance that a unit which is alone in its submodel is in service; empty if that needs a large chain.
std::optional<Curve> Solver::service_curve(const Submodel& submodel) {
  if (const Product* parts = product(submodel)) return parts->up();
  if (submodel.groups.size() > 1 || submodel.groups.front().size > 1) return {};
  if (!SmallChain::fits(submodel, context_)) return {};
  const auto small = std::make_shared<SmallChain>(submodel, context_);
  return Curve{[small](double time) { return small->at(time)[Figure::in_service]; }, small->time_scales()};
}

Found<Solver::Points> Solver::sample(const Product& product) {
  const auto points = [&] {
    Points values = scenario_.run.times;
    std::ranges::transform(values, values.begin(), product.up().at);
    return values;
  };
  return {remember(samples_, &product, points), product.method()};
}

Found<const Expectations&> Solver::expectations(Subject subject, View view, TimeFrame frame) {
  const NamedSubmodel named = builder_.build(subject, view);
  if (const Product* parts = product(named.submodel)) return {parts->over(frame), parts->method()};
  const ChainSolution& solution = chain(named);
  return {solution.over(frame).groups[named.group], solution.method};
}

Found<double> Solver::broken_by(int fleet, int cause, TimeFrame frame) {
  const NamedSubmodel named = builder_.build({Kind::fleet, fleet}, View::cause);
  const BlockPtr& block = scenario_.fleets[fleet].vehicle;
  if (named.submodel.is_lone_block() && is_plain_series(*block)) {
    const Points& shares = remember(causes_, {block, frame}, [&] { return series_causes(*block, frame, context_); });
    return {shares[cause], fmt::format("product over {} independent parts", block->leaf_count())};
  }
  const ChainSolution& solution = chain(named);
  return {solution.over(frame).groups[named.group].broken_by[cause], solution.method};
}

Found<double> Solver::enough(int fleet, TimeFrame frame) {
  const Subject subject{Kind::fleet, fleet};
  const int size = scenario_.fleets[fleet].size, required = scenario_.fleets[fleet].required.value_or(size);
  const NamedSubmodel named = builder_.build(subject, View::service);
  const bool independent = named.submodel.groups.size() == 1 && named.submodel.groups.front().size == 1;
  if (size == 1 || (independent && frame == TimeFrame::long_run)) {
    const auto [one, method] = expectations(subject, View::service, frame);
    return {at_least(required, size, one[Figure::in_service]), size == 1 ? method : "binomial tail"};
  }
  const auto tail = [&]() -> std::optional<double> {
    const auto one = service_curve(named.submodel);
    if (!one) return {};
    const auto at = [&](double time) {
      context_.work.spend(2000, "the binomial tail");
      return at_least(required, size, one->at(time));
    };
    return window_average({at, {one->time_scales.shortest_time / size, one->time_scales.breaks}}, context_);
  };
  if (independent)
    if (const auto& share = remember(tails_, {named.submodel, size, required}, tail)) return {*share, "binomial tail"};
  const auto [all, method] = expectations(subject, View::whole, frame);
  return {all[Figure::enough], method};
}

Found<double> Solver::uptime(int station, TimeFrame frame) {
  const Subject chargers{Kind::station, station}, grid{Kind::grid, builder_.unreliable_grid(station)};
  const NamedSubmodel own = builder_.build(chargers, View::block);
  const Submodel supply = builder_.build(grid, View::block).submodel;
  const auto both = [&]() -> std::optional<double> {
    const auto first = service_curve(own.submodel), second = service_curve(supply);
    if (!first || !second) return {};
    Curve curve{[&](double time) { return first->at(time) * second->at(time); }, first->time_scales};
    curve.time_scales.include(second->time_scales);
    return window_average(curve, context_);
  };
  constexpr const char* method = "charger times grid";
  if (std::ranges::count(own.subjects, grid) == 0) {
    const auto up = [&](Subject subject) { return expectations(subject, View::block, frame).value[Figure::up]; };
    if (frame == TimeFrame::long_run) return {up(chargers) * up(grid), method};
    if (const auto& share = remember(uptimes_, {own.submodel, supply}, both)) return {*share, method};
  }
  const auto joint = expectations(chargers, View::power, frame);
  return {joint.value[Figure::powered], joint.method};
}

Found<Solver::Points> Solver::availability_at(int fleet) {
  const NamedSubmodel named = builder_.build({Kind::fleet, fleet}, View::service);
  if (const Product* parts = product(named.submodel)) return sample(*parts);
  const ChainSolution& solution = chain(named);
  return {solution.over(TimeFrame::window).in_service_at[named.group], solution.method};
}

Found<Solver::Points> Solver::reliability_at(int fleet) {
  const Block& block = *scenario_.fleets[fleet].vehicle;
  if (!can_fail(block) || !starts_up(block))
    return {Points(scenario_.run.times.size(), starts_up(block)), by_structure};
  const NamedSubmodel named = builder_.build({Kind::fleet, fleet}, View::first_life);
  if (const Product* parts = first_life(named.submodel)) return sample(*parts);
  const ChainSolution& solution = chain(named);
  return {solution.reliability.get(), solution.method};
}

Found<double> Solver::mean_life(int fleet) {
  const Block& block = *scenario_.fleets[fleet].vehicle;
  if (!can_fail(block) || !starts_up(block)) return {starts_up(block) ? infinity : 0, by_structure};
  const NamedSubmodel named = builder_.build({Kind::fleet, fleet}, View::first_life);
  if (const Product* parts = first_life(named.submodel))
    return {remember(lives_, parts, [&] { return parts->mean_life(); }), parts->method()};
  const ChainSolution& solution = chain(named);
  return {solution.mean_life.get(), solution.method};
}

Found<Solver::Points> Solver::maintainability(int fleet, TimeFrame frame) {
  const model::Fleet& own = scenario_.fleets[fleet];
  const Block& block = *own.vehicle;
  const bool repaired = has_repairable_part(block), waits = own.workshop && builder_.has_backlog(*own.workshop);
  if (!can_fail(block) || (!repaired && !has_machine(block) && frame == TimeFrame::long_run))
    throw Unsolved("no breakdown begins");
  Points points = scenario_.run.durations;
  if (!has_machine(block) && !has_maintenance(block) && (!repaired || (block.leaves.size() == 1 && !waits))) {
    // A breakdown is then one repair, or lasts for ever.
    for (double& point : points) point = survival(block.leaves.front().part.repair, point).down;
    return {points, repaired ? "closed form" : by_structure};
  }
  const ChainSolution& solution = chain(builder_.build({Kind::fleet, fleet}, View::breakdowns));
  return {solution.over(frame).maintainability.get(), solution.method};
}

Found<const Visits&> Solver::visits(int station, TimeFrame frame) {
  if (allowed_ < 1000) throw Deferred{};
  const Visits& found = remember(visits_, {station, frame}, [&] {
    builder_.require_only_visitors(station);
    return solve_visits(scenario_.stations[station], builder_.build({Kind::station, station}, View::ports), frame,
                        context_);
  });
  return {found, found.method};
}

}  // namespace evram::exact
