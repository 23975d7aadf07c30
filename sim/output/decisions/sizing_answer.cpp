// The sentences that open the page of `evram size`.
#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <cmath>

#include "sim/output/decisions/sizing.hpp"
#include "sim/output/text/metrics.hpp"
#include "sim/output/text/phrases.hpp"

namespace evram::output {
namespace {

using model::Search;
using study::Design;
using study::Sizing;

std::string goals_text(const Search& search) {
  std::vector<std::string> texts(search.goals.size());
  std::ranges::transform(search.goals, texts.begin(), goal_text);
  return listed(texts);
}

std::string settings_text(const Search& search, const Design& design) {
  std::vector<std::string> texts = model::values_at(search.variations, design.number);
  for (std::size_t i = 0; i < texts.size(); ++i) texts[i].insert(0, search.variations[i].key + " = ");
  return listed(texts);
}

/// Lists the design's value for each goal.
std::string achieved_text(const Search& search, const Design& design) {
  std::vector<std::string> texts(search.goals.size());
  for (std::size_t i = 0; i < texts.size(); ++i) texts[i] = spoken_text(design.goals[i], search.goals[i].metric.unit);
  return listed(texts);
}

std::vector<std::string> no_design_sentences(const Search& search, const Design& closest) {
  const char* what = search.has_cost() ? "design" : "value in the range";
  return {fmt::format("No {} is enough for {}.", what, goals_text(search)),
          fmt::format("The closest is {}, which gives {}.", settings_text(search, closest),
                      achieved_text(search, closest))};
}

std::vector<std::string> cheapest_design_sentences(const Search& search, const Design& best) {
  return {fmt::format("The cheapest design with {} is {}.", goals_text(search), settings_text(search, best)),
          fmt::format("It gives {}, and costs {}.", achieved_text(search, best), cost_text(search, best))};
}

/// Names the end of the range that a search with no cost prefers.
const char* preferred_end(const Search& search) {
  if (search.variations.front().numbers.empty()) return search.largest ? "last listed" : "first listed";
  return search.largest ? "largest" : "least";
}

bool is_at_preferred_end(const Search& search, const Design& design) {
  const std::vector<double>& numbers = search.variations.front().numbers;
  if (numbers.size() < 2) return false;
  const double end = search.largest ? std::ranges::max(numbers) : std::ranges::min(numbers);
  return numbers[design.number] == end;
}

/// For a search with no cost, which varies one key.
std::vector<std::string> best_value_sentences(const Search& search, const Design& best) {
  assert(search.variations.size() == 1);
  const char* warning =
      is_at_preferred_end(search, best) ? ", and is the end of the range; values beyond it were not tried" : "";
  return {fmt::format("The {} value that gives {} is {}.", preferred_end(search), goals_text(search),
                      settings_text(search, best)),
          fmt::format("It gives {}{}.", achieved_text(search, best), warning)};
}

std::vector<std::string> finding_sentences(const Search& search, const Sizing& sizing) {
  if (!sizing.best) return no_design_sentences(search, sizing.designs[closest_design(search, sizing)]);
  const Design& best = sizing.designs[*sizing.best];
  return search.has_cost() ? cheapest_design_sentences(search, best) : best_value_sentences(search, best);
}

std::string confidence_sentence(const Search& search, const Sizing& sizing) {
  if (sizing.replications == 0) return "The values are exact, so the answer has no sampling error.";
  std::vector<std::string> doubts;
  if (sizing.best && !sizing.designs[*sizing.best].clear)
    doubts.emplace_back("it is too close to the goal to be sure of");
  if (!sizing.rivals.empty())
    doubts.push_back(count_of(std::ssize(sizing.rivals), "other design") + " might still be a better answer");
  const std::string confidence = fmt::format("{:.0f} %", 100 * sizing.confidence);
  const bool rounds_to_target = sizing.confidence > study::sizing_confidence - 0.005;
  if (rounds_to_target)
    return fmt::format("The answer holds with {} {} confidence.", doubts.empty() ? "at least" : "about", confidence);
  return fmt::format("The answer's confidence is about {}: after {}, {}. A larger -n would tell more.", confidence,
                     count_of(search.most_replications, "replication"), listed(doubts));
}

}  // namespace

std::vector<std::string> sizing_answer(const Search& search, const Sizing& sizing) {
  std::vector<std::string> sentences = finding_sentences(search, sizing);
  sentences.push_back(confidence_sentence(search, sizing));
  return sentences;
}

int closest_design(const Search& search, const Sizing& sizing) {
  assert(!sizing.designs.empty());
  const auto shortfall = [&](const Design& design) {
    double sum = 0;
    for (std::size_t i = 0; i < search.goals.size(); ++i) {
      const model::Goal& goal = search.goals[i];
      const double value = design.goals[i].value();
      const double scale = goal.level == 0 ? 1 : std::abs(goal.level);
      if (!goal.is_met_by(value)) sum += std::abs(value - goal.level) / scale;
    }
    return std::isnan(sum) ? HUGE_VAL : sum;
  };
  return static_cast<int>(std::ranges::min_element(sizing.designs, {}, shortfall) - sizing.designs.begin());
}

std::string cost_text(const Search& search, const Design& design) {
  return search.cost ? observed_text(design.cost, search.cost->unit) : amount_text(design.cost.value(), "");
}

}  // namespace evram::output
