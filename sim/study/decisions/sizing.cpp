#include "sim/study/decisions/sizing.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace evram::study {
namespace {

constexpr std::int64_t growth = 4;  // of a design's replications, from one look to the next
constexpr int wave = 16;            // new designs at a time, when their costs are known beforehand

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
  if (!search.has_cost()) return (search.largest ? -1 : 1) * (first.empty() ? number : first[number]);
  double price = 0;
  for (std::size_t i = 0; i < search.prices.size(); ++i)
    if (search.prices[i] != 0) price += search.prices[i] * search.variations[i].numbers[choices[i]];
  return price;
}

double or_worst(double value) { return std::isnan(value) ? std::numeric_limits<double>::infinity() : value; }
double cost_of(const Design& design) { return or_worst(design.cost.value()); }

class Sizer {
 public:
  Sizer(const model::Search& search, Variants variants, EvaluationOptions means)
      : search_(search), bench_(std::move(variants), metrics_of(search), std::move(means)) {
    int count = 1, looks = 1;
    for (const model::Variation& variation : search.variations) count *= static_cast<int>(variation.values.size());
    for (int number = 0; number < count; ++number)
      designs_.push_back({.number = number, .cost = {.exact = price_of(search, number)}});
    std::ranges::stable_sort(designs_, {}, cost_of);
    first_look_ = count > 250 ? 8 : 16;  // among many, most are far from the answer
    for (std::int64_t replications = first_look_; replications < search.most_replications; replications *= growth)
      ++looks;
    risk_ = (1 - sizing_confidence) / count / looks / (search.cost ? 2 : 1);  // Bonferroni
  }

  Sizing run() {
    const bool bisected = can_bisect() && bisect();
    if (!bisected) race();
    Sizing sizing{.candidates = designs_.size(), .bisected = bisected, .replications = bench_.replications()};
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

  /// False if the dearest value is not enough, which leaves no side to start from.
  bool bisect() {
    int fails = -1, meets = static_cast<int>(designs_.size()) - 1;
    if (!settle(designs_[meets])) return false;
    while (meets - fails > 1) {
      const int middle = (fails + meets) / 2;
      (settle(designs_[middle]) ? meets : fails) = middle;
    }
    return true;
  }

  bool settle(Design& design) {
    while (!design.clear && can_grow(design)) look_at({&design});
    return design.meets;
  }

  /// The least known go first, since they are the cheapest to rule out.
  void race() {
    for (std::vector<Design*> open; !(open = open_designs()).empty();) {
      const std::int64_t fewest = std::ranges::min(open, {}, &Design::replications)->replications;
      std::erase_if(open, [&](const Design* design) { return design->replications > fewest; });
      if (fewest == 0 && !search_.cost && search_.trade_offs.empty() && open.size() > wave) open.resize(wave);
      look_at(open);
    }
  }

  std::vector<Design*> open_designs() {
    const Design* best = leader();
    std::vector<bool> wanted(designs_.size());
    bool contested = false;
    for (std::size_t i = 0; i < designs_.size(); ++i) {
      const Design& design = designs_[i];
      wanted[i] = design.tried ? threat(design, best) > risk_
                               : !best || search_.cost || !search_.trade_offs.empty() || &design < best;
      contested = contested || (wanted[i] && design.tried && best && cost_doubt(design, *best) > risk_);
    }
    if (best) wanted[best - designs_.data()] = !best->clear || (contested && search_.cost);
    for (const int i : front()) wanted[i] = wanted[i] || designs_[i].replications <= first_look_;
    std::vector<Design*> open;
    for (std::size_t i = 0; i < designs_.size(); ++i)
      if (wanted[i] && can_grow(designs_[i])) open.push_back(&designs_[i]);
    return open;
  }

  bool can_grow(const Design& design) const {
    return !design.tried || (design.replications > 0 && design.replications < search_.most_replications);
  }

  /// They all have the same number of replications so far.
  void look_at(const std::vector<Design*>& designs) {
    const std::int64_t replications =
        std::min(std::max(first_look_, designs.front()->replications * growth), search_.most_replications);
    std::vector<int> numbers(designs.size());
    std::ranges::transform(designs, numbers.begin(), &Design::number);
    const std::vector<Observations> seen = bench_.observe(numbers, replications);
    for (std::size_t i = 0; i < designs.size(); ++i) record(*designs[i], seen[i]);
  }

  void record(Design& design, const Observations& seen) const {
    const auto after_goals = seen.begin() + std::ssize(search_.goals);
    design.goals.assign(seen.begin(), after_goals);
    design.trade_offs.assign(after_goals, after_goals + std::ssize(search_.trade_offs));
    if (search_.cost) design.cost = seen.back().transformed(1, price_of(search_, design.number));
    design.replications = std::ranges::max(seen, {}, &Observation::replications).replications;
    // To meet the goals it must meet each; to miss them it need miss only one.
    double of_meeting = 0, of_missing = 1;
    design.tried = design.meets = true;
    for (std::size_t i = 0; i < search_.goals.size(); ++i) {
      const double own = doubt(seen[i], search_.goals[i].level);
      of_meeting += own;
      if (!search_.goals[i].is_met_by(seen[i].value())) design.meets = false, of_missing = std::min(of_missing, own);
    }
    design.doubt = design.meets ? std::min(of_meeting, 0.5) : of_missing;
    design.clear = design.doubt <= risk_;
  }

  const Design* leader() const {
    const Design* best = nullptr;
    for (const Design& design : designs_)
      if (design.meets && (!best || cost_of(design) < cost_of(*best))) best = &design;
    return best;
  }

  /// That the design costs no less than the best.
  double cost_doubt(const Design& design, const Design& best) const {
    if (!search_.cost) return &design < &best ? 1 : 0;
    const Observation extra = difference(best.cost, design.cost);
    const double level = extra.exact ? 0 : -cost_indifference * std::abs(cost_of(best));
    return extra.value() < level ? 1 - doubt(extra, level) : doubt(extra, level);
  }

  /// How likely the design is to be a better answer than the best: it must meet the goals, and cost less.
  double threat(const Design& design, const Design* best) const {
    if (&design == best) return 0;
    const double of_missing = design.meets ? 1 : design.doubt;
    return best && of_missing > risk_ ? std::min(of_missing, cost_doubt(design, *best)) : of_missing;
  }

  /// Sorted, a design can be beaten only by one before it.
  std::vector<int> front() const {
    std::vector<std::pair<std::vector<double>, int>> scores;
    for (int i = 0; i < std::ssize(designs_) && !search_.trade_offs.empty(); ++i) {
      if (!designs_[i].tried) continue;
      std::vector<double>& score = scores.emplace_back(std::vector{cost_of(designs_[i])}, i).first;
      for (std::size_t k = 0; k < search_.trade_offs.size(); ++k)
        score.push_back(or_worst(designs_[i].trade_offs[k].value() * (search_.trade_offs[k].maximise ? -1 : 1)));
    }
    std::ranges::sort(scores);
    std::vector<const std::vector<double>*> kept;
    std::vector<int> places;
    for (const auto& scored : scores) {
      const auto beats = [&](const auto* other) { return std::ranges::equal(*other, scored.first, std::less_equal()); };
      if (std::ranges::none_of(kept, beats)) kept.push_back(&scored.first), places.push_back(scored.second);
    }
    return places;
  }

  void conclude(Sizing& sizing) const {
    const Design* best = leader();
    if (best) sizing.best = static_cast<int>(best - designs_.data());
    double sure = best && !best->clear ? 1 - best->doubt : 1;
    for (int i = 0; i < std::ssize(designs_); ++i)
      if (const double chance = threat(designs_[i], best); chance > risk_)
        sizing.rivals.push_back(i), sure *= 1 - chance;
    if (sizing.replications > 0) sizing.confidence = sizing_confidence * sure;
    sizing.front = front();
  }

  const model::Search& search_;
  DesignEvaluator bench_;
  std::vector<Design> designs_;  // by the part of their cost that is known beforehand
  std::int64_t first_look_;      // in replications
  double risk_;                  // of each test
};

}  // namespace

Sizing size(const model::Search& search, Variants variants, EvaluationOptions means) {
  return Sizer(search, std::move(variants), std::move(means)).run();
}

}  // namespace evram::study
