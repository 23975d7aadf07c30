#include "sim/exact/measures/solver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <cmath>

#include "sim/exact/chains/size_bound.hpp"
#include "sim/exact/closed_forms/series_causes.hpp"
#include "sim/exact/common/supported_features.hpp"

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

// What a chain is called in its report, such as "fleets/buses (causes)".
std::string title(const model::Scenario& scenario, const NamedSubmodel& named) {
  const auto [kind, index] = named.subjects[named.group];
  const Group& group = named.submodel.groups[named.group];
  std::string_view aspect;
  if (kind == Kind::fleet && scenario.fleets[index].needs_charge() && group.discharge.never()) aspect = " (repairs)";
  if (group.tag == Tag::breakdowns) aspect = " (breakdowns)";
  if (group.tag == Tag::cause) aspect = " (causes)";
  if (group.tag == Tag::first_life) aspect = " (first life)";
  return subject_path(scenario, kind, index) + std::string(aspect);
}

}  // namespace

Solver::Solver(const SubmodelBuilder& builder, const Options& options)
    : scenario_(builder.scenario()),
      builder_(builder),
      context_{scenario_.run, options, analytics::Work(options.budget.work)} {}

const ChainSolution& Solver::chain(const NamedSubmodel& named) {
  const double log_states = memoise(log_sizes_, named.submodel,
                                    [&] { return require_chain(named.submodel, context_.options.budget.states); });
  if (log_states > std::log(allowed_states_)) throw Deferred{};
  return memoise(chains_, named.submodel, [&] {
    ChainSolution solution = solve_chain(named.submodel, context_);
    if (solution.report) {
      reports_.push_back(*solution.report);
      reports_.back().subject = title(scenario_, named);
    }
    return solution;
  });
}

// The block as a product over its components; null if it needs one chain, or is better solved as one.
const Product* Solver::product(const BlockPtr& block) {
  if (block->node_count() > allowed_states_) throw Deferred{};
  const auto& found = memoise(products_, block, [&]() -> std::optional<Product> {
    const auto decomposition = decompose(*block);
    if (!decomposition || !has_small_components(*block, *decomposition, context_)) return {};
    return Product(block, *decomposition, context_);
  });
  return found ? &*found : nullptr;
}

const Product* Solver::product(const Submodel& submodel) {
  const Group& group = submodel.groups.front();
  return submodel.is_lone_block() && group.tag == Tag::untagged ? product(group.block) : nullptr;
}

// If no repair can come before the block's first failure, its reliability is the availability of the same block without
// repair. This gives that product; null if it does not apply, or if the block is one machine that a chain solves.
const Product* Solver::first_life(const Submodel& submodel) {
  const BlockPtr& block = submodel.groups.front().block;
  if (!submodel.is_lone_block()) return nullptr;
  if (!is_series(*block) && (has_repairable_part(*block) || has_machine(*block))) return nullptr;
  if (is_memoryless(*block) && block->leaves.size() == 1 && has_machine(*block)) return nullptr;
  BlockPtr& unrepaired = unrepaired_[block];
  if (!unrepaired) unrepaired = without_repair(*block);
  return product(unrepaired);
}

// The chance that a unit is in service; nothing unless it is alone in its submodel, and needs at most a small chain.
std::optional<Curve> Solver::service_curve(const Submodel& submodel) {
  if (const Product* parts = product(submodel)) return parts->up();
  if (submodel.groups.size() > 1 || submodel.groups.front().size > 1) return {};
  if (!SmallChain::fits(submodel, context_)) return {};
  const auto small = std::make_shared<SmallChain>(submodel, context_);
  return Curve{[small](double time) { return small->at(time)[Figure::in_service]; }, small->time_scales()};
}

// The share of the window in which at least `required` of `size` independent vehicles are in service; nothing if such
// a vehicle has no service curve.
std::optional<double> Solver::binomial_tail_over_window(const Submodel& vehicle, int size, int required) {
  const auto one = service_curve(vehicle);
  if (!one) return {};
  const auto at = [&](double time) {
    context_.work.spend(2000, "the binomial tail");
    return binomial_tail(required, size, one->at(time));
  };
  return window_average({at, {one->time_scales.shortest_time / size, one->time_scales.breaks}}, context_);
}

// The share of the window in which an independent charger and grid are both up; nothing if either has no service curve.
std::optional<double> Solver::both_up_over_window(const Submodel& charger, const Submodel& grid) {
  const auto charger_up = service_curve(charger);
  const auto grid_up = service_curve(grid);
  if (!charger_up || !grid_up) return {};
  Curve both{[&](double time) { return charger_up->at(time) * grid_up->at(time); }, charger_up->time_scales};
  both.time_scales.include(grid_up->time_scales);
  return window_average(both, context_);
}

// The chance that the block is up at each of the run's times.
Found<Solver::Points> Solver::sample(const Product& product) {
  const auto points = [&] {
    Points values = scenario_.run.times;
    std::ranges::transform(values, values.begin(), product.up().at);
    return values;
  };
  return {memoise(samples_, &product, points), product.method()};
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
  if (named.submodel.is_lone_block() && is_exponential_series(*block)) {
    const Points& shares = memoise(causes_, {block, frame}, [&] { return series_causes(*block, frame, context_); });
    return {shares[cause], fmt::format("product over {} independent parts", block->leaf_count())};
  }
  const ChainSolution& solution = chain(named);
  return {solution.over(frame).groups[named.group].broken_by[cause], solution.method};
}

Found<double> Solver::enough(int fleet, TimeFrame frame) {
  const Subject subject{Kind::fleet, fleet};
  const int size = scenario_.fleets[fleet].size;
  const int required = scenario_.fleets[fleet].required.value_or(size);
  const NamedSubmodel named = builder_.build(subject, View::service);
  const bool independent = named.submodel.groups.size() == 1 && named.submodel.groups.front().size == 1;
  if (size == 1 || (independent && frame == TimeFrame::long_run)) {
    const auto [one, method] = expectations(subject, View::service, frame);
    return {binomial_tail(required, size, one[Figure::in_service]), size == 1 ? method : "binomial tail"};
  }
  if (independent) {
    const auto& share = memoise(tails_, {named.submodel, size, required},
                                [&] { return binomial_tail_over_window(named.submodel, size, required); });
    if (share) return {*share, "binomial tail"};
  }
  const auto [all, method] = expectations(subject, View::whole, frame);
  return {all[Figure::enough], method};
}

Found<double> Solver::uptime(int station, TimeFrame frame) {
  const Subject chargers{Kind::station, station};
  const Subject grid{Kind::grid, builder_.unreliable_grid(station)};
  assert(grid.index != none);
  const NamedSubmodel charger_model = builder_.build(chargers, View::block);
  const Submodel grid_model = builder_.build(grid, View::block).submodel;
  const bool independent = std::ranges::count(charger_model.subjects, grid) == 0;
  if (independent) {
    constexpr const char* method = "charger times grid";
    if (frame == TimeFrame::long_run) {
      const double charger_up = expectations(chargers, View::block, frame).value[Figure::up];
      const double grid_up = expectations(grid, View::block, frame).value[Figure::up];
      return {charger_up * grid_up, method};
    }
    const auto& share = memoise(uptimes_, {charger_model.submodel, grid_model},
                                [&] { return both_up_over_window(charger_model.submodel, grid_model); });
    if (share) return {*share, method};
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
  if (!starts_up(block)) return {Points(scenario_.run.times.size(), 0), by_structure};
  if (!can_fail(block)) return {Points(scenario_.run.times.size(), 1), by_structure};
  const NamedSubmodel named = builder_.build({Kind::fleet, fleet}, View::first_life);
  if (const Product* parts = first_life(named.submodel)) return sample(*parts);
  const ChainSolution& solution = chain(named);
  return {solution.reliability.get(), solution.method};
}

Found<double> Solver::mean_life(int fleet) {
  const Block& block = *scenario_.fleets[fleet].vehicle;
  if (!starts_up(block)) return {0, by_structure};
  if (!can_fail(block)) return {infinity, by_structure};
  const NamedSubmodel named = builder_.build({Kind::fleet, fleet}, View::first_life);
  if (const Product* parts = first_life(named.submodel))
    return {memoise(lives_, parts, [&] { return parts->mean_life(); }), parts->method()};
  const ChainSolution& solution = chain(named);
  return {solution.mean_life.get(), solution.method};
}

Found<Solver::Points> Solver::maintainability(int fleet, TimeFrame frame) {
  const model::Fleet& config = scenario_.fleets[fleet];
  const Block& block = *config.vehicle;
  const bool is_repaired = has_repairable_part(block);
  const bool never_recovers = !is_repaired && !has_machine(block);
  if (!can_fail(block) || (never_recovers && frame == TimeFrame::long_run)) throw Unsolved("no breakdown begins");

  // Without a chain, a breakdown must last for ever, or be one repair that starts at once.
  const bool waits = config.workshop && builder_.has_backlog(*config.workshop);
  const bool is_one_repair = block.leaves.size() == 1 && !waits;
  if (features_of(block).is_within(supported::by_single_repair) && (!is_repaired || is_one_repair)) {
    require_support(builder_.features({Kind::fleet, fleet}), supported::by_repair_model);
    Points points = scenario_.run.durations;
    for (double& point : points) point = survival(block.leaves.front().part.repair, point).down;
    return {points, is_repaired ? "closed form" : by_structure};
  }
  const ChainSolution& solution = chain(builder_.build({Kind::fleet, fleet}, View::breakdowns));
  return {solution.over(frame).maintainability.get(), solution.method};
}

Found<const Visits&> Solver::visits(int station, TimeFrame frame) {
  constexpr int typical_states = 1000;  // the true number is not known until it is solved
  if (allowed_states_ < typical_states) throw Deferred{};
  const Visits& found = memoise(visits_, {station, frame}, [&] {
    const Subject subject{Kind::station, station};
    builder_.require_visitor_queue(station);
    const NamedSubmodel equipment = builder_.build(subject, View::ports);
    return solve_visits(scenario_.stations[station], builder_.features(subject), equipment, frame, context_);
  });
  return {found, found.method};
}

}  // namespace evram::exact
