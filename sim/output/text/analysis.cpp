#include "sim/output/text/analysis.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/output/text/phrases.hpp"
#include "sim/output/text/selection.hpp"
#include "sim/output/text/text_table.hpp"
#include "sim/output/text/wrap.hpp"

namespace evram::output {
namespace {

using Row = std::vector<std::string>;

Row indented(Row row) {
  row[0].insert(0, "  ");
  return row;
}

/// Returns a blank line, a title, and a table of the first few items, or of them all.
template <class Item, class ToRow>
std::string titled_table(const std::string& title, const Row& heading, const std::vector<Item>& items, bool all,
                         const ToRow& to_row) {
  constexpr std::size_t most_rows = 10;
  const std::size_t shown = all ? items.size() : std::min(items.size(), most_rows);
  TextTable table;
  table.add_line(title);
  table.add(indented(heading));
  for (std::size_t i = 0; i < shown; ++i) table.add(indented(to_row(items[i])));
  if (shown < items.size())
    table.add_line(fmt::format("  and {} more; --all shows them", with_commas(std::ssize(items) - shown)));
  return "\n" + table.text();
}

std::string six_digits(double value) { return value_text(value, "", 6); }

std::string importance_table(const exact::Analysis& analysis, const std::string& subject, bool all) {
  const auto to_row = [](const exact::Importance& part) {
    return Row{part.part, value_text(part.down_share, "1", 4), six_digits(part.birnbaum),
               value_text(part.gain, "1", 4)};
  };
  return titled_table("Which parts matter in " + subject + ", in the long run",
                      {"part", "share of down time", "Birnbaum", "gain if it never failed"}, analysis.importance, all,
                      to_row);
}

Row equivalent_row(const exact::Equivalent& block) {
  Row row{block.block};
  const auto add = [&](const exact::Equivalent::Rates& rates) {
    row.insert(row.end(), {six_digits(rates.failure), six_digits(rates.repair), six_digits(rates.unavailability)});
  };
  add(block.exact);
  if (block.reduced) add(*block.reduced);
  return row;
}

std::string equivalents_table(const exact::Analysis& analysis, const std::string& subject, bool all) {
  std::string title = "Each subsystem of " + subject + " as one part, per year";
  const auto is_reduced = [](const exact::Equivalent& block) { return block.reduced.has_value(); };
  if (std::ranges::any_of(analysis.equivalents, is_reduced)) title += "; ~ is the series and parallel approximation";
  const std::vector outermost_first(analysis.equivalents.rbegin(), analysis.equivalents.rend());
  return titled_table(title, {"block", "failure", "repair", "share down", "~failure", "~repair", "~share down"},
                      outermost_first, all, equivalent_row);
}

std::string cut_sets_table(const exact::Analysis& analysis, const std::string& subject, bool all) {
  const auto to_row = [](const exact::CutSet& set) {
    return Row{fmt::format("{}", fmt::join(set.parts, " + ")), six_digits(set.probability)};
  };
  return titled_table("Minimal cut sets of " + subject, {"parts", "chance that all are down"}, analysis.cut_sets, all,
                      to_row);
}

std::string states_table(const exact::Analysis& analysis, const std::string& subject, const std::vector<double>& times,
                         bool all) {
  const std::size_t times_shown = all || times.size() <= 4 ? times.size() : 0;
  Row heading{"state", "long run"};
  for (std::size_t i = 0; i < times_shown; ++i) heading.push_back("at " + time_text(times[i]));
  std::vector<exact::StateProbability> states = analysis.states;
  std::ranges::stable_sort(states, std::greater(), &exact::StateProbability::steady);
  const auto to_row = [&](const exact::StateProbability& state) {
    Row row{state.state, six_digits(state.steady)};
    for (std::size_t i = 0; i < std::min(times_shown, state.at.size()); ++i) row.push_back(six_digits(state.at[i]));
    return row;
  };
  return titled_table("State probabilities of " + subject, heading, states, all, to_row);
}

std::string chains_table(const std::vector<exact::ChainReport>& chains, bool all) {
  const auto to_row = [](const exact::ChainReport& chain) {
    return Row{chain.subject, with_commas(chain.states), with_commas(chain.transitions), chain.method,
               fmt::format("{:.1e}", chain.residual)};
  };
  return titled_table("Steady states", {"chain", "states", "transitions", "method", "residual"}, chains, all, to_row);
}

/// Leaves out each table that is too short to say anything new, such as the importance of a block's only part.
std::string subject_analysis(const exact::Analysis& analysis, const model::Scenario& scenario, bool all) {
  const std::string subject = subject_path(scenario, analysis.kind, analysis.subject);
  const bool has_gates = !block_of(scenario, analysis.kind, analysis.subject).gates.empty();
  const std::size_t least_rows = has_gates ? 1 : 2;
  std::string text;
  if (analysis.importance.size() >= 2) text += importance_table(analysis, subject, all);
  if (analysis.equivalents.size() >= least_rows) text += equivalents_table(analysis, subject, all);
  if (analysis.cut_sets.size() >= least_rows) text += cut_sets_table(analysis, subject, all);
  if (analysis.states.size() >= 3) text += states_table(analysis, subject, scenario.run.times, all);
  if (!analysis.notes.empty()) text += "\n";
  for (const std::string& note : analysis.notes) text += wrap(fmt::format("{}: {}.", subject, note));
  return text;
}

}  // namespace

std::string analysis_text(const study::Outcome& outcome, bool all) {
  std::string text;
  for (const exact::Analysis& analysis : outcome.analyses)
    if (all || subject_count(*outcome.scenario, analysis.kind) <= most_subjects_shown)
      text += subject_analysis(analysis, *outcome.scenario, all);
  if (!outcome.chains.empty()) text += chains_table(outcome.chains, all);
  return text.erase(0, 1);  // the first table needs no blank line above it
}

}  // namespace evram::output
