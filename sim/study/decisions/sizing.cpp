#include "sim/study/decisions/sizing.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>
#include <utility>

namespace evram::study {
namespace {

/// A look at a design simulates it and tests it. Each look has this many times the replications of the one before.
constexpr std::int64_t growth = 4;

/// When costs are known beforehand, designs are first tried in groups of this many, cheapest first.
constexpr int new_designs_at_once = 16;

/// The goals' metrics, then the trade-offs', and then the cost's.
std::vector<model::Metric> metrics_of(const model::Search& search) {
  std::vector<model::Metric> metrics;
  for (const model::Goal& goal : search.goals) metrics.push_back(goal.metric);
  for (const model::Aim& aim : search.trade_offs) metrics.push_back(aim.metric);
  if (search.cost) metrics.push_back(*search.cost);
  return metrics;
}

/// The part of the cost that needs no simulation.
double price_of(const model::Search& search, int number) {
  const auto choices = model::choices(search.variations, number);
  const std::vector<double>& first = search.variations.front().numbers;
  if (!search.has_cost()) {
    const double value = first.empty() ? number : first[number];
    return search.largest ? -value : value;
  }
  double price = 0;
  for (std::size_t i = 0; i < search.prices.size(); ++i)
    if (search.prices[i] != 0) price += search.prices[i] * search.variations[i].numbers[choices[i]];
  return price;
}

double or_worst(double value) { return std::isnan(value) ? std::numeric_limits<double>::infinity() : value; }
double cost_of(const Design& design) { return or_worst(design.cost.value()); }

class Sizer {
 public:
  Sizer(const model::Search& search, Variants variants, EvaluationOptions options)
      : search_(search), evaluator_(std::move(variants), metrics_of(search), std::move(options)) {
    int count = 1;
    for (const model::Variation& variation : search.variations) count *= static_cast<int>(variation.values.size());
    for (int number = 0; number < count; ++number)
      designs_.push_back({.number = number, .cost = {.exact = price_of(search, number)}});
    std::ranges::stable_sort(designs_, {}, cost_of);
    first_look_ = count > 250 ? 8 : 16;  // of many designs, most are far enough off to rule out quickly
    int looks = 1;
    for (std::int64_t replications = first_look_; replications < search.most_replications; replications *= growth)
      ++looks;
    // The risk is divided among all the tests that might be made (Bonferroni). A simulated cost doubles their number.
    risk_ = (1 - sizing_confidence) / count / looks / (search.cost ? 2 : 1);
  }

  Sizing run() {
    const bool bisected = can_bisect() && bisect();
    if (!bisected) race();
    Sizing sizing{.candidates = designs_.size(), .bisected = bisected, .replications = evaluator_.replications()};
    std::erase_if(designs_, [](const Design& design) { return !design.tried; });
    std::ranges::stable_sort(designs_, {}, cost_of);
    conclude(sizing);
    sizing.designs = std::move(designs_);
    return sizing;
  }

 private:
  bool can_bisect() const {
    return !search_.has_cost() && !search_.every && search_.trade_offs.empty() &&
           !search_.variations.front().numbers.empty();
  }

  /// Finds the first design that meets the goals. It gives false if the last does not, since bisection starts there.
  bool bisect() {
    int fails = -1;
    int meets = static_cast<int>(designs_.size()) - 1;
    if (!settle(designs_[meets])) return false;
    while (meets - fails > 1) {
      const int middle = (fails + meets) / 2;
      if (settle(designs_[middle])) {
        meets = middle;
      } else {
        fails = middle;
      }
    }
    return true;
  }

  /// Looks at a design until it is clear or at the limit of replications, and tells whether it meets the goals.
  bool settle(Design& design) {
    while (!design.clear && can_grow(design)) look_at({&design});
    return design.meets;
  }

  /// Looks at designs until none is left that could change the answer. Those with the fewest replications go first,
  /// since they are the cheapest to rule out.
  void race() {
    while (true) {
      std::vector<Design*> open = open_designs();
      if (open.empty()) return;
      const std::int64_t fewest = std::ranges::min(open, {}, &Design::replications)->replications;
      std::erase_if(open, [&](const Design* design) { return design->replications > fewest; });
      if (fewest == 0 && !must_try_all() && open.size() > new_designs_at_once) open.resize(new_designs_at_once);
      look_at(open);
    }
  }

  /// With a simulated cost or a trade-off, no design can be ruled out untried.
  bool must_try_all() const { return search_.cost || !search_.trade_offs.empty(); }

  /// The designs that need another look, and can still have one.
  std::vector<Design*> open_designs() {
    const Design* best = leader();
    std::vector<bool> wanted(designs_.size());
    bool best_is_contested = false;
    for (std::size_t i = 0; i < designs_.size(); ++i) {
      const Design& design = designs_[i];
      if (!design.tried) {
        wanted[i] = best == nullptr || must_try_all() || &design < best;
      } else if (threat(design, best) > risk_) {
        wanted[i] = true;
        if (best && cost_doubt(design, *best) > risk_) best_is_contested = true;
      }
    }
    if (best) wanted[best - designs_.data()] = !best->clear || (best_is_contested && search_.cost);
    for (const int i : pareto_front())
      if (designs_[i].replications <= first_look_) wanted[i] = true;
    std::vector<Design*> open;
    for (std::size_t i = 0; i < designs_.size(); ++i)
      if (wanted[i] && can_grow(designs_[i])) open.push_back(&designs_[i]);
    return open;
  }

  bool can_grow(const Design& design) const {
    return !design.tried || (design.replications > 0 && design.replications < search_.most_replications);
  }

  /// Takes the next look at designs that have all had the same number of replications.
  void look_at(const std::vector<Design*>& designs) {
    assert(!designs.empty() && designs.front()->replications == designs.back()->replications);
    const std::int64_t replications =
        std::min(std::max(first_look_, designs.front()->replications * growth), search_.most_replications);
    std::vector<int> numbers(designs.size());
    std::ranges::transform(designs, numbers.begin(), &Design::number);
    const std::vector<Observations> observed = evaluator_.observe(numbers, replications);
    for (std::size_t i = 0; i < designs.size(); ++i) record(*designs[i], observed[i]);
  }

  void record(Design& design, const Observations& observed) const {
    const auto after_goals = observed.begin() + std::ssize(search_.goals);
    design.goals.assign(observed.begin(), after_goals);
    design.trade_offs.assign(after_goals, after_goals + std::ssize(search_.trade_offs));
    if (search_.cost) design.cost = observed.back().transformed(1, price_of(search_, design.number));
    design.replications = std::ranges::max(observed, {}, &Observation::replications).replications;
    // A design must meet every goal, so the doubts of meeting them add up. One miss is enough to fail, so the surest
    // miss decides the doubt of failing.
    double doubt_of_meeting = 0;
    double doubt_of_missing = 1;
    design.tried = true;
    design.meets = true;
    for (std::size_t i = 0; i < search_.goals.size(); ++i) {
      const double own = doubt(observed[i], search_.goals[i].level);
      doubt_of_meeting += own;
      if (search_.goals[i].is_met_by(observed[i].value())) continue;
      design.meets = false;
      doubt_of_missing = std::min(doubt_of_missing, own);
    }
    design.doubt = design.meets ? std::min(doubt_of_meeting, 0.5) : doubt_of_missing;
    design.clear = design.doubt <= risk_;
  }

  /// The cheapest design that meets the goals so far, or null.
  const Design* leader() const {
    const Design* best = nullptr;
    for (const Design& design : designs_)
      if (design.meets && (!best || cost_of(design) < cost_of(*best))) best = &design;
    return best;
  }

  /// The p-value of the claim that the design costs no less than the best.
  double cost_doubt(const Design& design, const Design& best) const {
    if (!search_.cost) return &design < &best ? 1 : 0;
    const Observation extra = difference(best.cost, design.cost);
    const double level = extra.exact ? 0 : -cost_indifference * std::abs(cost_of(best));
    return extra.value() < level ? 1 - doubt(extra, level) : doubt(extra, level);
  }

  /// How likely the design is to be a better answer than the best: it must meet the goals, and cost less.
  double threat(const Design& design, const Design* best) const {
    if (&design == best) return 0;
    const double may_meet = design.meets ? 1 : design.doubt;
    if (!best || may_meet <= risk_) return may_meet;
    return std::min(may_meet, cost_doubt(design, *best));
  }

  /// A design's cost and trade-offs, with their signs such that less is better.
  std::vector<double> scores_of(const Design& design) const {
    std::vector<double> scores{cost_of(design)};
    for (std::size_t i = 0; i < search_.trade_offs.size(); ++i) {
      const double value = design.trade_offs[i].value();
      scores.push_back(or_worst(search_.trade_offs[i].maximise ? -value : value));
    }
    return scores;
  }

  /// The indices of the designs that no other equals or beats in every score.
  std::vector<int> pareto_front() const {
    if (search_.trade_offs.empty()) return {};
    std::vector<std::pair<std::vector<double>, int>> scored;
    for (int i = 0; i < std::ssize(designs_); ++i)
      if (designs_[i].tried) scored.emplace_back(scores_of(designs_[i]), i);
    std::ranges::sort(scored);  // now a design can be beaten only by one before it
    std::vector<const std::vector<double>*> kept;
    std::vector<int> indices;
    for (const auto& entry : scored) {
      const auto beats = [&](const auto* other) { return std::ranges::equal(*other, entry.first, std::less_equal()); };
      if (std::ranges::any_of(kept, beats)) continue;
      kept.push_back(&entry.first);
      indices.push_back(entry.second);
    }
    return indices;
  }

  void conclude(Sizing& sizing) const {
    const Design* best = leader();
    if (best) sizing.best = static_cast<int>(best - designs_.data());
    double sure = best && !best->clear ? 1 - best->doubt : 1;
    for (int i = 0; i < std::ssize(designs_); ++i) {
      const double chance = threat(designs_[i], best);
      if (chance > risk_) {
        sizing.rivals.push_back(i);
        sure *= 1 - chance;
      }
    }
    if (sizing.replications > 0) sizing.confidence = sizing_confidence * sure;
    sizing.front = pareto_front();
  }

  const model::Search& search_;
  DesignEvaluator evaluator_;
  std::vector<Design> designs_;  // in order of the part of their cost that is known beforehand
  std::int64_t first_look_;      // the replications of a design's first look
  double risk_;                  // of a wrong finding in one test
};

}  // namespace

Sizing size(const model::Search& search, Variants variants, EvaluationOptions options) {
  return Sizer(search, std::move(variants), std::move(options)).run();
}

}  // namespace evram::study
