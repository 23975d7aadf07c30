#include "sim/input/text/totals.hpp"

#include <algorithm>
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

/// The words of the first cell that is not empty.
Words label_of(const Row& row) {
  return words_in(std::ranges::find_if(row, [](const Cell& cell) { return !cell.text.empty(); })->text);
}

/// True of a row labelled "Total", "Grand total 2021" or "Std dev", but not of "Total Energies".
bool names_only_a_statistic(const Row& row) {
  const auto is_statistic = [](const std::string& word) {
    return is_listed(word, sum_words) || is_listed(word, "average mean median std stdev minimum maximum min max count");
  };
  const auto is_allowed = [&](const std::string& word) {
    return is_statistic(word) || is_listed(word, "grand sub dev deviation") || to_number(word);
  };
  const Words words = label_of(row);
  return std::ranges::any_of(words, is_statistic) && std::ranges::all_of(words, is_allowed);
}

/// Each of the row's numbers, except zeros, divided by the sum of its column in the rows `above`.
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

bool holds_sums_of(const Row& row, Rows above, const DecimalMarks& marks) {
  const std::vector<double> shares = shares_of_sums(row, above, marks);
  return !shares.empty() && std::ranges::all_of(shares, [](double share) { return std::abs(share - 1) < 1e-6; });
}

/// Where the footer begins, which is a short run of statistics at the end; the number of rows if there is none.
/// An operator may be called Total, and a driver Max. So it is no footer if such a label also comes earlier, or if it
/// is a single row whose numbers are far below the sums.
std::size_t find_footer(Rows rows, const DecimalMarks& marks) {
  constexpr std::size_t longest_footer = 6;
  constexpr double least_share_of_sum = 0.9;
  const std::size_t length = std::find_if_not(rows.rbegin(), rows.rend(), names_only_a_statistic) - rows.rbegin();
  const Rows body = rows.first(rows.size() - length);
  if (length == 0 || length > longest_footer || std::ranges::any_of(body, names_only_a_statistic)) return rows.size();
  if (length != 1 || !any_listed(label_of(rows.back()), "total all max min")) return body.size();
  const std::vector<double> shares = shares_of_sums(rows.back(), body, marks);
  return shares.empty() || std::ranges::max(shares) > least_share_of_sum ? body.size() : rows.size();
}

/// Goes down a table, keeping the rows of data so that a later row can be compared with their sums.
class TotalsFilter {
 public:
  TotalsFilter(const std::vector<Row>& rows, const DecimalMarks& marks)
      : marks_(marks), most_filled_(filled_cells(std::ranges::max(rows, {}, filled_cells))) {}

  /// Whether a label reads like a total's, and has not already turned out to be that of data.
  bool is_labelled_as_sum(const Words& label, bool is_last) const {
    constexpr std::size_t most_false_labels = 10;  // each one costs a pass over the rows
    return any_listed(label, sum_words) && !false_labels_.contains(label) &&
           (is_last || false_labels_.size() < most_false_labels);
  }

  /// Whether the next row is a total, by its label and its numbers.
  bool is_total(const Row& row, bool is_labelled, bool is_last) const {
    const bool has_gaps = filled_cells(row) < most_filled_;
    const bool is_sparse = has_gaps && 2 * filled_cells(row) <= most_filled_ + 1;
    if (is_sparse && names_only_a_statistic(row)) return true;
    if (!is_labelled && !(is_last && row.front().text.empty())) return false;
    // A row that equals the single row above it may just repeat it, so that takes both a label and gaps.
    const std::size_t fewest_rows = has_gaps && is_labelled ? 1 : 2;
    const auto adds_up = [&](Rows above) { return above.size() >= fewest_rows && holds_sums_of(row, above, marks_); };
    return adds_up(Rows(kept_).subspan(group_start_)) || (is_last && adds_up(kept_));
  }

  void keep(Row row, bool is_labelled) {
    if (is_labelled) false_labels_.insert(label_of(row));
    kept_.push_back(std::move(row));
  }

  void start_group() { group_start_ = kept_.size(); }
  std::vector<Row> take_kept() { return std::move(kept_); }

 private:
  const DecimalMarks& marks_;
  std::ptrdiff_t most_filled_;  // cells in any row
  std::vector<Row> kept_;
  std::size_t group_start_ = 0;   // the first of the kept rows since the last total
  std::set<Words> false_labels_;  // those that read like a total, but whose rows were data
};

}  // namespace

std::vector<int> take_totals(std::vector<Row>& rows, const DecimalMarks& marks) {
  const std::size_t footer = find_footer(rows, marks);
  TotalsFilter filter(rows, marks);
  std::vector<int> lines;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const bool is_last = i + 1 == rows.size();
    const bool is_labelled = filter.is_labelled_as_sum(label_of(rows[i]), is_last);
    if (i > 0 && (i >= footer || filter.is_total(rows[i], is_labelled, is_last))) {
      lines.push_back(rows[i].front().place.line);
      filter.start_group();
    } else {
      filter.keep(std::move(rows[i]), is_labelled);
    }
  }
  rows = filter.take_kept();
  return lines;
}

}  // namespace evram::input
