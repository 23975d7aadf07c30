// The page of `evram rank`.
#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <cmath>

#include "sim/output/decisions/pages.hpp"
#include "sim/output/page/common.hpp"
#include "sim/output/text/metrics.hpp"
#include "sim/output/text/phrases.hpp"

namespace evram::output {
namespace {

using study::Effect;
using study::Ranking;

bool is_significant(const study::Observation& change) {
  const auto [low, high] = change.interval();
  return low > 0 || high < 0;
}

bool has_clear_effect(const Effect& effect) { return std::ranges::any_of(effect.changes, is_significant); }

/// Whether the input was moved by another share than the one asked for, as happens to whole numbers.
bool has_rounded_move(const Ranking& ranking, const Effect& effect) {
  const auto is_rounded = [&](const auto& move) { return std::abs(std::abs(move.share) - ranking.share) > 1e-9; };
  return std::ranges::any_of(effect.lever.moves, is_rounded);
}

bool is_move_up(const Effect& effect, std::size_t move) { return effect.lever.moves[move].share > 0; }

std::string move_name(const Ranking& ranking, bool up) {
  return fmt::format("{:g} % {}", 100 * ranking.share, up ? "more" : "less");
}

/// Returns, for example, "10 % less gives -0.2 points and 10 % more gives +0.1 points".
std::string moves_text(const Ranking& ranking, const Effect& effect) {
  std::vector<std::string> texts(effect.changes.size());
  for (std::size_t i = 0; i < texts.size(); ++i)
    texts[i] =
        move_name(ranking, is_move_up(effect, i)) + " gives " + change_text(effect.changes[i], ranking.metric.unit);
  return listed(texts);
}

std::vector<std::string> ranking_answer(const Ranking& ranking) {
  const std::string name = metric_name(ranking.metric);
  const std::string base = observed_text(ranking.base, ranking.metric.unit);
  std::vector<const Effect*> clear;
  for (const Effect& effect : ranking.effects)
    if (has_clear_effect(effect)) clear.push_back(&effect);
  if (clear.empty()) return {fmt::format("No input has a clear effect on {}, which is {}.", name, base)};

  const Effect& largest = *clear.front();
  std::string details = fmt::format("From {}, {}.", base, moves_text(ranking, largest));
  std::vector<std::string> runners_up;
  for (std::size_t i = 1; i < std::min<std::size_t>(clear.size(), 3); ++i) runners_up.push_back(clear[i]->lever.key);
  if (!runners_up.empty())
    details += fmt::format(" Next {} {}.", runners_up.size() > 1 ? "come" : "comes", listed(runners_up));
  return {fmt::format("{} matters most to {}.", largest.lever.key, name), details};
}

std::vector<std::string> effect_row(const Ranking& ranking, const Effect& effect) {
  std::string change_down;
  std::string change_up;
  std::vector<std::string> tried;
  for (std::size_t i = 0; i < effect.changes.size(); ++i) {
    std::string& cell = is_move_up(effect, i) ? change_up : change_down;
    cell = change_text(effect.changes[i], ranking.metric.unit);
    tried.push_back(effect.lever.moves[i].value);
  }
  std::string value = effect.lever.value;
  if (has_rounded_move(ranking, effect)) value += " (tried " + listed(tried) + ")";
  return {effect.lever.key, value, change_down, change_up, has_clear_effect(effect) ? "" : "within the noise"};
}

Figure tornado_chart(const Ranking& ranking) {
  constexpr std::size_t most_inputs = 10;
  std::vector<Bar> bars;
  for (std::size_t rank = 0; rank < std::min(most_inputs, ranking.effects.size()); ++rank) {
    const Effect& effect = ranking.effects[rank];
    if (!(effect.size > 0)) continue;
    for (std::size_t i = 0; i < effect.changes.size(); ++i) {
      const std::string label = i == 0 ? effect.lever.key : "";  // an input's two bars share a label
      const Datum datum = datum_of(0, effect.changes[i]);
      bars.push_back({label, "", datum.y, datum.low, datum.high, is_move_up(effect, i) ? svg::blue : svg::orange});
    }
  }
  const std::string unit = ranking.metric.unit == "1" ? "points" : ranking.metric.unit;
  Figure figure = bar_chart("The largest effects", scale_of("change in " + short_name(ranking.metric), unit), bars);
  figure.legend = {swatch(move_name(ranking, false), svg::orange), swatch(move_name(ranking, true), svg::blue)};
  return figure;
}

Section ranking_section(const Ranking& ranking, bool all) {
  constexpr std::size_t most_rows = 20;
  Table table{{"input", "value", move_name(ranking, false), move_name(ranking, true), ""}};
  std::vector<std::string> without_effect;
  std::size_t hidden = 0;
  bool shows_rounded_move = false;
  for (const Effect& effect : ranking.effects) {
    if (effect.size == 0) {
      without_effect.push_back(effect.lever.key);
    } else if (all || table.rows.size() < most_rows) {
      table.rows.push_back(effect_row(ranking, effect));
      if (has_rounded_move(ranking, effect)) shows_rounded_move = true;
    } else {
      ++hidden;
    }
  }
  if (table.rows.empty()) return {};

  Section section{"Change in " + metric_name(ranking.metric)};
  section.figures = {tornado_chart(ranking)};
  section.tables = {table};
  if (!ranking.base.exact)
    section.notes.emplace_back(
        "Each effect has its own 95 % interval, so chance alone lifts about 1 in 20 out of the noise.");
  if (shows_rounded_move)
    section.notes.push_back(fmt::format(
        "Whole numbers move by whole steps, and their effects are then scaled to {:g} %.", 100 * ranking.share));
  if (hidden > 0) section.notes.push_back(fmt::format("--all shows the other {}.", hidden));
  if (!without_effect.empty()) section.notes.push_back("No effect was seen from " + listed(without_effect, 12) + ".");
  return section;
}

std::string ranking_subtitle(const model::Scenario& scenario, const std::vector<Ranking>& rankings) {
  std::int64_t replications = 0;
  for (const Ranking& ranking : rankings)
    for (const Effect& effect : ranking.effects)
      replications = std::max(replications, effect.changes.back().replications);
  const std::string inputs = count_of(std::ssize(rankings.front().effects), "input") + ", changed one at a time";
  if (replications == 0) return inputs + "; exact values";
  return fmt::format("{}; {} each; seed {}; 95 % intervals in brackets", inputs, count_of(replications, "replication"),
                     scenario.run.seed);
}

}  // namespace

Page ranking_page(const model::Scenario& scenario, const std::vector<Ranking>& rankings, bool all) {
  assert(!rankings.empty());
  Page page{title_of(scenario), ranking_subtitle(scenario, rankings)};
  for (const Ranking& ranking : rankings) {
    std::ranges::move(ranking_answer(ranking), std::back_inserter(page.answer));
    page.sections.push_back(ranking_section(ranking, all));
  }
  return page;
}

}  // namespace evram::output
