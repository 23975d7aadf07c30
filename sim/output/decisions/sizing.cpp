// The page of `evram size`, and its tables of designs.
#include "sim/output/decisions/sizing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "sim/output/decisions/pages.hpp"
#include "sim/output/page/common.hpp"
#include "sim/output/text/metrics.hpp"
#include "sim/output/text/phrases.hpp"

namespace evram::output {
namespace {

using model::Search;
using study::Design;
using study::Sizing;

constexpr int most_designs_shown = 16;

/// Returns the fewest last steps of a key that tell it from the other keys, such as "solar.power".
std::string short_key(const std::string& key, const std::vector<model::Variation>& variations) {
  const auto previous_dot = [&](std::size_t dot) { return dot == 0 ? dot : key.rfind('.', dot - 1); };
  const auto is_ambiguous = [&](const std::string& ending) {
    const auto has_ending = [&](const model::Variation& variation) { return variation.key.ends_with(ending); };
    return std::ranges::count_if(variations, has_ending) > 1;
  };
  std::size_t dot = key.rfind('.');
  // The last step of a deep key, such as "power", is too vague by itself.
  if (std::ranges::count(key, '.') > 2) dot = previous_dot(dot);
  while (dot != std::string::npos && dot > 0 && is_ambiguous(key.substr(dot))) dot = previous_dot(dot);
  return dot == std::string::npos ? key : key.substr(dot + 1);
}

/// The metrics that a table of designs shows, and the member of a design that holds their values.
struct DesignColumns {
  std::vector<model::Metric> metrics;
  study::Observations Design::*observations;
};

std::vector<std::string> design_row(const Search& search, const Design& design, const DesignColumns& columns) {
  std::vector<std::string> row = model::values_at(search.variations, design.number);
  if (search.has_cost()) row.push_back(cost_text(search, design));
  const study::Observations& observations = design.*columns.observations;
  for (std::size_t i = 0; i < columns.metrics.size(); ++i)
    row.push_back(observed_text(observations[i], columns.metrics[i].unit));
  row.push_back(fmt::format("{}{}", design.meets ? "yes" : "no", design.clear ? "" : ", unsure"));
  row.push_back(design.replications > 0 ? with_commas(design.replications) : "exact");
  return row;
}

/// `indices` says which of the designs that were tried to show.
Table designs_table(const Search& search, const Sizing& sizing, const std::vector<int>& indices,
                    const DesignColumns& columns) {
  Table table;
  for (const model::Variation& variation : search.variations)
    table.head.push_back(short_key(variation.key, search.variations));
  if (search.has_cost()) table.head.emplace_back("cost");
  for (const model::Metric& metric : columns.metrics) table.head.push_back(short_name(metric));
  table.head.insert(table.head.end(), {"meets goals", "replications"});
  for (const int index : indices) {
    if (index == sizing.best) table.marked = static_cast<int>(table.rows.size());
    table.rows.push_back(design_row(search, sizing.designs[index], columns));
  }
  return table;
}

Section nearest_designs_section(const Search& search, const Sizing& sizing, bool all) {
  const int count = static_cast<int>(sizing.designs.size());
  const int shown = all ? count : std::min(count, most_designs_shown);
  const int centre = sizing.best ? *sizing.best : closest_design(search, sizing);
  std::vector<int> indices(shown);
  std::iota(indices.begin(), indices.end(), std::clamp(centre - shown / 2, 0, count - shown));

  Section section{shown < count ? "The designs nearest the answer" : "The designs that were tried"};
  DesignColumns columns{.observations = &Design::goals};
  for (std::size_t i = 0; i < search.goals.size(); ++i) {
    columns.metrics.push_back(search.goals[i].metric);
    section.figures.push_back(goal_plot(search, sizing, i));
  }
  section.tables = {designs_table(search, sizing, indices, columns)};
  if (sizing.bisected)
    section.notes = {fmt::format("Bisection assumes that a {} value never does worse. --every tries them all.",
                                 search.largest ? "smaller" : "larger")};
  return section;
}

/// Picks `shown` designs evenly along the Pareto front, and adds the answer if it is not among them.
std::vector<int> sample_of_front(const Sizing& sizing, int shown) {
  const int last = static_cast<int>(sizing.front.size()) - 1;
  std::vector<int> indices(shown);
  for (int i = 0; i < shown; ++i) indices[i] = sizing.front[shown > 1 ? i * last / (shown - 1) : 0];
  if (sizing.best && std::ranges::count(indices, *sizing.best) == 0)
    indices.insert(std::ranges::lower_bound(indices, *sizing.best), *sizing.best);
  return indices;
}

std::string aims_text(const Search& search) {
  std::vector<std::string> aims{search.largest ? "a larger value" : "lower cost"};
  for (const auto& [metric, maximise] : search.trade_offs)
    aims.push_back((maximise ? "higher " : "lower ") + short_name(metric));
  return listed(aims);
}

Section trade_offs_section(const Search& search, const Sizing& sizing, bool all) {
  if (sizing.front.empty()) return {};
  const int count = static_cast<int>(sizing.front.size());
  const int shown = all ? count : std::min(count, most_designs_shown);
  const std::vector<int> indices = sample_of_front(sizing, shown);

  std::string text = fmt::format("{} that no other beats in {} together", count_of(count, "design"), aims_text(search));
  if (shown < count) text += fmt::format("; here are {}, and --all shows the rest", shown);
  text += ".";
  if (std::ssize(indices) > shown) text += " The answer is added to them.";

  Section section{.title = "Trade-offs", .paragraphs = {text}};
  DesignColumns columns{.observations = &Design::trade_offs};
  for (std::size_t i = 0; i < search.trade_offs.size(); ++i) {
    columns.metrics.push_back(search.trade_offs[i].metric);
    section.figures.push_back(trade_off_plot(search, sizing, i));
  }
  section.tables = {designs_table(search, sizing, indices, columns)};
  return section;
}

std::string sizing_subtitle(const model::Scenario& scenario, const Sizing& sizing) {
  const std::string designs = fmt::format("{} of {}", with_commas(std::ssize(sizing.designs)),
                                          count_of(static_cast<std::int64_t>(sizing.candidates), "design"));
  if (sizing.replications == 0) return designs + " solved exactly";
  return fmt::format("{} tried with {} in all; seed {}; 95 % intervals in brackets", designs,
                     count_of(sizing.replications, "replication"), scenario.run.seed);
}

}  // namespace

Page sizing_page(const model::Scenario& scenario, const Search& search, const Sizing& sizing, bool all) {
  Page page{title_of(scenario), sizing_subtitle(scenario, sizing), sizing_answer(search, sizing)};
  page.sections = {nearest_designs_section(search, sizing, all), trade_offs_section(search, sizing, all)};
  return page;
}

}  // namespace evram::output
