#include "sim/output/text/analysis.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/output/text/phrases.hpp"
#include "sim/output/text/selection.hpp"
#include "sim/output/text/text_table.hpp"

namespace evram::output {
namespace {

using Row = std::vector<std::string>;

/// A titled table of the first few items, or nothing if there are fewer than `least`.
template <class Item, class ToRow>
std::string section(const std::string& title, Row heading, const std::vector<Item>& items, std::size_t least, bool all,
                    const ToRow& to_row) {
  if (items.size() < least) return "";
  TextTable table;
  table.add_line(title);
  heading[0] = "  " + heading[0];
  table.add(std::move(heading));
  const std::size_t shown = all ? items.size() : std::min<std::size_t>(items.size(), 10);
  for (std::size_t i = 0; i < shown; ++i) {
    Row row = to_row(items[i]);
    row[0] = "  " + row[0];
    table.add(std::move(row));
  }
  if (shown < items.size())
    table.add_line(fmt::format("  and {} more; --all shows them", with_commas(std::ssize(items) - shown)));
  return "\n" + table.text();
}

std::string plain(double value) { return value_text(value, "", 6); }

Row equivalent_row(const exact::Equivalent& block) {
  Row row{block.block, plain(block.exact.failure), plain(block.exact.repair), plain(block.exact.unavailability)};
  if (block.reduced)
    row.insert(row.end(),
               {plain(block.reduced->failure), plain(block.reduced->repair), plain(block.reduced->unavailability)});
  return row;
}

std::string states_section(const exact::Analysis& analysis, const std::string& subject,
                           const std::vector<double>& times, bool all) {
  const std::size_t columns = all || times.size() <= 4 ? times.size() : 0;
  Row heading{"state", "long run"};
  for (std::size_t i = 0; i < columns; ++i) heading.push_back("at " + time_text(times[i]));
  auto states = analysis.states;
  std::ranges::stable_sort(states, std::greater(), &exact::StateProbability::steady);
  return section("State probabilities of " + subject, heading, states, 3, all,
                 [&](const exact::StateProbability& state) {
                   Row row{state.state, plain(state.steady)};
                   for (std::size_t i = 0; i < std::min(columns, state.at.size()); ++i)
                     row.push_back(plain(state.at[i]));
                   return row;
                 });
}

std::string sections(const exact::Analysis& analysis, const model::Scenario& scenario, bool all) {
  const std::string subject = subject_path(scenario, analysis.kind, analysis.subject);
  std::string text = section(
      "Which parts matter in " + subject + ", in the long run",
      {"part", "share of down time", "Birnbaum", "gain if it never failed"}, analysis.importance, 2, all,
      [](const exact::Importance& part) {
        return Row{part.part, value_text(part.down_share, "1", 4), plain(part.birnbaum), value_text(part.gain, "1", 4)};
      });
  const std::vector outermost_first(analysis.equivalents.rbegin(), analysis.equivalents.rend());
  const std::size_t least = block_of(scenario, analysis.kind, analysis.subject).gates.empty() ? 2 : 1;
  const auto is_reduced = [](const exact::Equivalent& block) { return block.reduced.has_value(); };
  const char* legend =
      std::ranges::any_of(analysis.equivalents, is_reduced) ? "; ~ is the series and parallel approximation" : "";
  text += section("Each subsystem of " + subject + " as one part, per year" + legend,
                  {"block", "failure", "repair", "share down", "~failure", "~repair", "~share down"}, outermost_first,
                  least, all, equivalent_row);
  text += section("Minimal cut sets of " + subject, {"parts", "chance that all are down"}, analysis.cut_sets, least,
                  all, [](const exact::CutSet& set) {
                    return Row{fmt::format("{}", fmt::join(set.parts, " + ")), plain(set.probability)};
                  });
  text += states_section(analysis, subject, scenario.run.times, all);
  for (const std::string& note : analysis.notes)
    text += (&note == &analysis.notes.front() ? "\n" : "") + wrap(fmt::format("{}: {}.", subject, note));
  return text;
}

}  // namespace

std::string analysis_text(const study::Outcome& outcome, bool all) {
  std::string text;
  for (const exact::Analysis& analysis : outcome.analyses)
    if (all || subject_count(*outcome.scenario, analysis.kind) <= most_subjects_shown)
      text += sections(analysis, *outcome.scenario, all);
  text += section("Steady states", {"chain", "states", "transitions", "method", "residual"}, outcome.chains, 1, all,
                  [](const exact::ChainReport& chain) {
                    return Row{chain.subject, with_commas(chain.states), with_commas(chain.transitions), chain.method,
                               fmt::format("{:.1e}", chain.residual)};
                  });
  return text.empty() ? text : text.substr(1);
}

}  // namespace evram::output
