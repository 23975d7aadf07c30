#include "sim/input/text/totals.hpp"

#include <cmath>
#include <set>
#include <span>

#include "sim/input/text/numeral.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

using Row = std::vector<Cell>;
using Rows = std::span<const Row>;
using Words = std::vector<std::string>;

constexpr std::string_view sum_words =
    "total totals subtotal sum all overall totaal totale totalt summe somme suma gesamt ergebnis gesamtergebnis";

Words label_of(const Row& row) {
  return words_in(std::ranges::find_if(row, [](const Cell& cell) { return !cell.text.empty(); })->text);
}

/// "Total", "Grand total 2021" or "Std dev"; but not "Total Energies".
bool names_only_a_statistic(const Row& row) {
  const auto is_statistic = [](const std::string& word) {
    return is_listed(word, sum_words) || is_listed(word, "average mean median std stdev minimum maximum min max count");
  };
  const auto is_idle = [&](const std::string& word) {
    return is_statistic(word) || is_listed(word, "grand sub dev deviation") || to_number(word);
  };
  const Words words = label_of(row);
  return std::ranges::any_of(words, is_statistic) && std::ranges::all_of(words, is_idle);
}

/// Each of the row's numbers but 0, over the sum of those `above` it.
std::vector<double> shares_of_sums(const Row& row, Rows above, const DecimalMarks& marks) {
  std::vector<double> shares;
  for (std::size_t i = 1; i < row.size(); ++i) {
    const auto number = [&](const Row& each) {
      return to_number(marks.plain(each[i].text, i).value_or("")).value_or(0);
    };
    if (number(row) == 0) continue;
    double sum = 0;
    for (const Row& each : above) sum += number(each);
    shares.push_back(number(row) / sum);
  }
  return shares;
}

bool sums(const Row& row, Rows above, const DecimalMarks& marks) {
  const std::vector<double> shares = shares_of_sums(row, above, marks);
  return !shares.empty() && std::ranges::all_of(shares, [](double share) { return std::abs(share - 1) < 1e-6; });
}

/// Where the short run of statistics at the end begins. An operator may be called Total, and a driver Max, so it is no
/// foot if such a label also comes earlier, or stands alone with numbers far below the sums.
std::size_t find_foot(Rows rows, const DecimalMarks& marks) {
  const std::size_t length = std::find_if_not(rows.rbegin(), rows.rend(), names_only_a_statistic) - rows.rbegin();
  const Rows body = rows.first(rows.size() - length);
  if (length == 0 || length > 6 || std::ranges::any_of(body, names_only_a_statistic)) return rows.size();
  if (length != 1 || !any_listed(label_of(rows.back()), "total all max min")) return body.size();
  const std::vector<double> shares = shares_of_sums(rows.back(), body, marks);
  return shares.empty() || std::ranges::max(shares) > 0.9 ? body.size() : rows.size();
}

}  // namespace

std::vector<int> take_totals(std::vector<Row>& rows, const DecimalMarks& marks) {
  constexpr std::size_t most_names = 10;  // each costs a pass over the rows
  const std::size_t foot = find_foot(rows, marks);
  const std::ptrdiff_t fullest = filled_cells(std::ranges::max(rows, {}, filled_cells));
  std::vector<Row> kept;
  std::vector<int> lines;
  std::set<Words> names;  // that sound like a total, and proved to be none
  std::size_t group = 0;  // where the rows since the last total begin
  for (std::size_t i = 0; i < rows.size(); ++i) {
    Row& row = rows[i];
    const Words label = label_of(row);
    const bool is_last = i + 1 == rows.size(), has_gaps = filled_cells(row) < fullest;
    const bool is_sparse = has_gaps && 2 * filled_cells(row) <= fullest + 1;
    const bool sounds_so =
        any_listed(label, sum_words) && !names.contains(label) && (is_last || names.size() < most_names);
    const auto adds_up = [&](Rows above) {
      return above.size() > (has_gaps && sounds_so ? 0 : 1) && sums(row, above, marks);
    };
    const bool is_total = i >= foot || (is_sparse && names_only_a_statistic(row)) ||
                          ((sounds_so || (is_last && row.front().text.empty())) &&
                           (adds_up(Rows(kept).subspan(group)) || (is_last && adds_up(kept))));
    if (is_total && !kept.empty()) {
      lines.push_back(row.front().place.line), group = kept.size();
    } else {
      if (sounds_so) names.insert(label);
      kept.push_back(std::move(row));
    }
  }
  rows = std::move(kept);
  return lines;
}

}  // namespace evram::input
