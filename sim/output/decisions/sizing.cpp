#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "sim/output/decisions/pages.hpp"
#include "sim/output/page/common.hpp"
#include "sim/output/text/metrics.hpp"
#include "sim/output/text/phrases.hpp"

namespace evram::output {
namespace {

using study::Design;
using Style = Series::Style;

constexpr int most_designs_shown = 16;

/// The fewest last steps of each key that tell it from the others: "solar.power".
std::vector<std::string> short_keys(const std::vector<model::Variation>& variations) {
  std::vector<std::string> names;
  for (const model::Variation& variation : variations) {
    const std::string& key = variation.key;
    std::size_t dot = key.rfind('.');
    const auto shares_end = [&](const model::Variation& other) { return other.key.ends_with(key.substr(dot)); };
    const auto is_vague = [&] { return std::ranges::count(key, '.') > 2 && dot == key.rfind('.'); };
    while (dot != std::string::npos && dot > 0 && (is_vague() || std::ranges::count_if(variations, shares_end) > 1))
      dot = key.rfind('.', dot - 1);
    names.push_back(key.substr(dot + 1));
  }
  return names;
}

class SizingPage {
 public:
  SizingPage(const model::Search& search, const study::Sizing& sizing, bool all)
      : search_(search), sizing_(sizing), designs_(sizing.designs), all_(all) {}

  std::vector<std::string> answer() const {
    std::vector<std::string> goals(search_.goals.size());
    std::ranges::transform(search_.goals, goals.begin(), goal_text);
    if (!sizing_.best) {
      return {
          fmt::format("No {} is enough for {}.", search_.has_cost() ? "design" : "value in the range", listed(goals)),
          fmt::format("The closest is {}, which gives {}.", settings(designs_[closest()]),
                      achieved(designs_[closest()])),
          certainty()};
    }
    const Design& best = designs_[*sizing_.best];
    if (search_.has_cost())
      return {fmt::format("The cheapest design with {} is {}.", listed(goals), settings(best)),
              fmt::format("It gives {}, and costs {}.", achieved(best), cost(best)), certainty()};
    const std::vector<double>& numbers = search_.variations.front().numbers;
    const char* which =
        numbers.empty() ? (search_.largest ? "last listed" : "first listed") : (search_.largest ? "largest" : "least");
    const bool is_at_end = numbers.size() > 1 && numbers[best.number] == (search_.largest ? std::ranges::max(numbers)
                                                                                          : std::ranges::min(numbers));
    return {fmt::format("The {} value that gives {} is {}.", which, listed(goals), settings(best)),
            fmt::format("It gives {}{}.", achieved(best),
                        is_at_end ? ", and is the end of the range; values beyond it were not tried" : ""),
            certainty()};
  }

  Section near_the_answer() const {
    const int count = static_cast<int>(designs_.size()), shown = all_ ? count : std::min(count, most_designs_shown);
    std::vector<int> places(shown);
    std::iota(places.begin(), places.end(), std::clamp(sizing_.best.value_or(closest()) - shown / 2, 0, count - shown));
    Section section{shown < count ? "The designs nearest the answer" : "The designs that were tried"};
    section.tables = {table(places, false)};
    for (std::size_t i = 0; i < search_.goals.size(); ++i) section.figures.push_back(goal_plot(i));
    if (sizing_.bisected)
      section.notes = {fmt::format("Bisection assumes that a {} value never does worse. --every tries them all.",
                                   search_.largest ? "smaller" : "larger")};
    return section;
  }

  Section trade_offs() const {
    if (sizing_.front.empty()) return {};
    const int count = static_cast<int>(sizing_.front.size()),
              shown = all_ ? count : std::min(count, most_designs_shown);
    std::vector<int> places(shown);
    for (int i = 0; i < shown; ++i) places[i] = sizing_.front[shown > 1 ? i * (count - 1) / (shown - 1) : 0];
    if (sizing_.best && std::ranges::count(places, *sizing_.best) == 0)
      places.insert(std::ranges::lower_bound(places, *sizing_.best), *sizing_.best);
    std::vector<std::string> aims{search_.largest ? "a larger value" : "lower cost"};
    Section section{.title = "Trade-offs", .tables = {table(places, true)}};
    for (std::size_t i = 0; i < search_.trade_offs.size(); ++i) {
      const auto& [metric, maximise] = search_.trade_offs[i];
      aims.push_back((maximise ? "higher " : "lower ") + short_name(metric));
      section.figures.push_back(front_plot(i));
    }
    section.paragraphs = {
        fmt::format("{} that no other beats in {} together{}.", count_of(count, "design"), listed(aims),
                    shown < count ? fmt::format("; here are {}, and --all shows the rest", shown) : "")};
    if (std::ssize(places) > shown) section.paragraphs[0] += " The answer is added to them.";
    return section;
  }

 private:
  std::vector<std::string> values(const Design& design) const {
    return model::values_at(search_.variations, design.number);
  }

  std::string settings(const Design& design) const {
    std::vector<std::string> texts = values(design);
    for (std::size_t i = 0; i < texts.size(); ++i) texts[i].insert(0, search_.variations[i].key + " = ");
    return listed(texts);
  }

  std::string achieved(const Design& design) const {
    std::vector<std::string> texts(search_.goals.size());
    for (std::size_t i = 0; i < texts.size(); ++i)
      texts[i] = spoken_text(design.goals[i], search_.goals[i].metric.unit);
    return listed(texts);
  }

  std::string cost(const Design& design) const {
    return search_.cost ? observed_text(design.cost, search_.cost->unit) : amount_text(design.cost.value(), "");
  }

  /// By the sum of its shortfalls, each as a share of its goal.
  int closest() const {
    const auto shortfall = [&](const Design& design) {
      double sum = 0;
      for (std::size_t i = 0; i < search_.goals.size(); ++i) {
        const double value = design.goals[i].value(), level = search_.goals[i].level;
        if (!search_.goals[i].is_met_by(value)) sum += std::abs(value - level) / (level == 0 ? 1 : std::abs(level));
      }
      return std::isnan(sum) ? HUGE_VAL : sum;
    };
    return static_cast<int>(std::ranges::min_element(designs_, {}, shortfall) - designs_.begin());
  }

  std::string certainty() const {
    if (sizing_.replications == 0) return "The values are exact, so the answer has no sampling error.";
    std::vector<std::string> doubts;
    if (sizing_.best && !designs_[*sizing_.best].clear)
      doubts.emplace_back("it is too close to the goal to be sure of");
    if (!sizing_.rivals.empty())
      doubts.push_back(
          fmt::format("{} might still be a better answer", count_of(std::ssize(sizing_.rivals), "other design")));
    const std::string confidence = fmt::format("{:.0f} %", 100 * sizing_.confidence);
    if (sizing_.confidence > study::sizing_confidence - 0.005)
      return fmt::format("The answer holds with {} {} confidence.", doubts.empty() ? "at least" : "about", confidence);
    return fmt::format("The answer's confidence is about {}: after {}, {}. A larger -n would tell more.", confidence,
                       count_of(search_.most_replications, "replication"), listed(doubts));
  }

  Table table(const std::vector<int>& places, bool of_trade_offs) const {
    Table table{short_keys(search_.variations)};
    std::vector<model::Metric> metrics;
    for (std::size_t i = 0; i < (of_trade_offs ? search_.trade_offs.size() : search_.goals.size()); ++i)
      metrics.push_back(of_trade_offs ? search_.trade_offs[i].metric : search_.goals[i].metric);
    if (search_.has_cost()) table.head.emplace_back("cost");
    for (const model::Metric& metric : metrics) table.head.push_back(short_name(metric));
    table.head.insert(table.head.end(), {"meets goals", "replications"});
    for (const int place : places) {
      const Design& design = designs_[place];
      if (place == sizing_.best) table.marked = static_cast<int>(table.rows.size());
      std::vector<std::string>& row = table.rows.emplace_back(values(design));
      if (search_.has_cost()) row.push_back(cost(design));
      for (std::size_t i = 0; i < metrics.size(); ++i)
        row.push_back(observed_text((of_trade_offs ? design.trade_offs : design.goals)[i], metrics[i].unit));
      row.push_back(fmt::format("{}{}", design.meets ? "yes" : "no", design.clear ? "" : ", unsure"));
      row.push_back(design.replications > 0 ? with_commas(design.replications) : "exact");
    }
    return table;
  }

  Scale cost_scale() const {
    if (search_.has_cost()) return scale_of("cost", search_.cost ? search_.cost->unit : "");
    const model::Variation& only = search_.variations.front();
    return only.numbers.empty() ? Scale{.title = only.key, .categories = only.values} : scale_of(only.key, only.unit);
  }

  /// Its place on that scale.
  double across(const Design& design) const { return search_.largest ? -design.cost.value() : design.cost.value(); }

  /// Thinned to what a picture can show; `kind` puts a design in one of the two series.
  template <class Kind, class Seen>
  std::vector<Series> scatter(std::vector<Series> series, const Kind& kind, const Seen& seen) const {
    const int count = static_cast<int>(designs_.size());
    for (int place = 0; place < count; place += 1 + count / 4000) {
      const study::Observation own = seen(designs_[place]);
      const Datum datum = datum_of(across(designs_[place]), own);
      // The bound on what was never seen is so wide that it would flatten the rest; the table has it.
      const bool bare = count > 60 || (own.estimate && own.estimate->form == study::Estimate::Form::unseen);
      series[kind(place) ? 1 : 0].data.push_back(bare ? Datum{datum.x, datum.y} : datum);
    }
    if (sizing_.best) {
      const Design& best = designs_[*sizing_.best];
      series.push_back({"the answer", Style::ring, svg::black, {{across(best), seen(best).value()}}});
    }
    return series;
  }

  Figure goal_plot(std::size_t i) const {
    const model::Goal& goal = search_.goals[i];
    const Style style = designs_.size() > 60 ? Style::specks : Style::dots;
    const auto series = scatter(
        {{"misses a goal", style, svg::orange}, {"meets the goals", style, svg::blue}},
        [&](int place) { return designs_[place].meets; }, [&](const Design& design) { return design.goals[i]; });
    return plot(metric_name(goal.metric), cost_scale(), scale_of(goal.metric), series, goal.level);
  }

  Figure front_plot(std::size_t i) const {
    const model::Metric& metric = search_.trade_offs[i].metric;
    const auto series = scatter(
        {{"beaten by another", Style::specks, svg::grey}, {"unbeaten", Style::dots, svg::blue}},
        [&](int place) { return std::ranges::count(sizing_.front, place) > 0; },
        [&](const Design& design) { return design.trade_offs[i]; });
    return plot(metric_name(metric), cost_scale(), scale_of(metric), series);
  }

  const model::Search& search_;
  const study::Sizing& sizing_;
  const std::vector<Design>& designs_;
  bool all_;
};

}  // namespace

Page sizing_page(const model::Scenario& scenario, const model::Search& search, const study::Sizing& sizing, bool all) {
  const SizingPage page(search, sizing, all);
  const std::string effort = sizing.replications == 0
                                 ? "solved exactly"
                                 : fmt::format("tried with {} in all; seed {}; 95 % intervals in brackets",
                                               count_of(sizing.replications, "replication"), scenario.run.seed);
  return {title_of(scenario),
          fmt::format("{} of {} {}", with_commas(std::ssize(sizing.designs)),
                      count_of(static_cast<std::int64_t>(sizing.candidates), "design"), effort),
          page.answer(),
          {page.near_the_answer(), page.trade_offs()}};
}

}  // namespace evram::output
