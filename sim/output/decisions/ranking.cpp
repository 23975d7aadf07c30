#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/output/decisions/pages.hpp"
#include "sim/output/page/common.hpp"
#include "sim/output/text/metrics.hpp"
#include "sim/output/text/phrases.hpp"

namespace evram::output {
namespace {

using study::Effect;
using study::Ranking;

constexpr std::size_t most_rows = 20, most_bars = 10;

bool is_clear(const study::Observation& change) {
  const auto [low, high] = change.interval();
  return low > 0 || high < 0;
}

bool is_clear(const Effect& effect) {
  return std::ranges::any_of(effect.changes, [](const auto& change) { return is_clear(change); });
}

bool is_uneven(const Ranking& ranking, const Effect& effect) {
  return std::ranges::any_of(effect.lever.moves,
                             [&](const auto& move) { return std::abs(std::abs(move.share) - ranking.share) > 1e-9; });
}

std::string move_name(const Ranking& ranking, bool up) {
  return fmt::format("{:g} % {}", 100 * ranking.share, up ? "more" : "less");
}

std::vector<std::string> answer(const Ranking& ranking) {
  const std::string name = metric_name(ranking.metric), level = observed_text(ranking.base, ranking.metric.unit);
  std::vector<const Effect*> clear;
  for (const Effect& effect : ranking.effects)
    if (is_clear(effect)) clear.push_back(&effect);
  if (clear.empty()) return {fmt::format("No input has a clear effect on {}, which is {}.", name, level)};
  const Effect& top = *clear.front();
  std::vector<std::string> moves, next;
  for (std::size_t i = 0; i < top.changes.size(); ++i)
    moves.push_back(fmt::format("{} gives {}", move_name(ranking, top.lever.moves[i].share > 0),
                                change_text(top.changes[i], ranking.metric.unit)));
  for (std::size_t i = 1; i < std::min<std::size_t>(clear.size(), 3); ++i) next.push_back(clear[i]->lever.key);
  return {
      fmt::format("{} matters most to {}.", top.lever.key, name),
      fmt::format("From {}, {}.{}", level, listed(moves),
                  next.empty() ? "" : fmt::format(" Next {} {}.", next.size() > 1 ? "come" : "comes", listed(next)))};
}

std::vector<std::string> row_of(const Ranking& ranking, const Effect& effect) {
  std::vector<std::string> row{effect.lever.key, effect.lever.value, "", "",
                               is_clear(effect) ? "" : "within the noise"},
      tried;
  for (std::size_t i = 0; i < effect.changes.size(); ++i) {
    row[effect.lever.moves[i].share > 0 ? 3 : 2] = change_text(effect.changes[i], ranking.metric.unit);
    tried.push_back(effect.lever.moves[i].value);
  }
  if (is_uneven(ranking, effect)) row[1] += " (tried " + listed(tried) + ")";
  return row;
}

Figure tornado(const Ranking& ranking) {
  std::vector<Bar> list;
  for (std::size_t place = 0; place < std::min(most_bars, ranking.effects.size()); ++place) {
    const Effect& effect = ranking.effects[place];
    for (std::size_t i = 0; i < effect.changes.size() && effect.size > 0; ++i) {
      const Datum datum = datum_of(0, effect.changes[i]);
      list.push_back({i == 0 ? effect.lever.key : "", "", datum.y, datum.low, datum.high,
                      effect.lever.moves[i].share > 0 ? svg::blue : svg::orange});
    }
  }
  const std::string& unit = ranking.metric.unit;
  Figure figure = bars("The largest effects",
                       scale_of("change in " + short_name(ranking.metric), unit == "1" ? "points" : unit), list);
  figure.legend = {swatch(move_name(ranking, false), svg::orange), swatch(move_name(ranking, true), svg::blue)};
  return figure;
}

Section section_of(const Ranking& ranking, bool all) {
  Table table{{"input", "value", move_name(ranking, false), move_name(ranking, true), ""}};
  std::vector<std::string> idle;
  bool uneven = false;
  for (const Effect& effect : ranking.effects) {
    if (effect.size == 0) idle.push_back(effect.lever.key);
    if (effect.size == 0 || (!all && table.rows.size() == most_rows)) continue;
    table.rows.push_back(row_of(ranking, effect));
    uneven = uneven || is_uneven(ranking, effect);
  }
  if (table.rows.empty()) return {};
  Section section{"Change in " + metric_name(ranking.metric), {}, {tornado(ranking)}, {table}};
  if (!ranking.base.exact)
    section.notes.emplace_back(
        "Each effect has its own 95 % interval, so chance alone lifts about 1 in 20 out of the noise.");
  if (uneven)
    section.notes.push_back(fmt::format(
        "Whole numbers move by whole steps, and their effects are then scaled to {:g} %.", 100 * ranking.share));
  if (const std::size_t hidden = ranking.effects.size() - idle.size() - table.rows.size(); hidden > 0)
    section.notes.push_back(fmt::format("--all shows the other {}.", hidden));
  if (!idle.empty()) section.notes.push_back("No effect was seen from " + listed(idle, 12) + ".");
  return section;
}

}  // namespace

Page ranking_page(const model::Scenario& scenario, const std::vector<Ranking>& rankings, bool all) {
  std::int64_t replications = 0;
  Page page{title_of(scenario)};
  for (const Ranking& ranking : rankings) {
    std::ranges::move(answer(ranking), std::back_inserter(page.answer));
    page.sections.push_back(section_of(ranking, all));
    for (const Effect& effect : ranking.effects)
      replications = std::max(replications, effect.changes.back().replications);
  }
  page.subtitle = count_of(std::ssize(rankings.front().effects), "input") + ", changed one at a time; " +
                  (replications == 0 ? "exact values"
                                     : fmt::format("{} each; seed {}; 95 % intervals in brackets",
                                                   count_of(replications, "replication"), scenario.run.seed));
  return page;
}

}  // namespace evram::output
