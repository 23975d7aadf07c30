#include "sim/input/text/totals.hpp"

#include <cmath>
#include <set>
#include <span>

#include "sim/input/text/numeral.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

using Row = std::vector<Cell>;

std::vector<std::string> label_of(const Row& row) {
  return words_in(std::ranges::find_if(row, [](const Cell& cell) { return !cell.text.empty(); })->text);
}

bool is_statistic(const std::string& word) {
  return is_listed(word, "total totals subtotal sum average mean median std stdev minimum maximum");
}

/// "Total", "Grand total 2021" or "Std dev"; but not "Total Energies".
bool names_only_a_statistic(const Row& row) {
  const auto is_idle = [](const std::string& word) {
    return is_statistic(word) || is_listed(word, "grand sub overall dev deviation") || to_number(word);
  };
  const std::vector<std::string> words = label_of(row);
  return std::ranges::any_of(words, is_statistic) && std::ranges::all_of(words, is_idle);
}

/// Whether each of its numbers is the sum of two or more `above` it, and it has one.
bool sums(const Row& row, std::span<const Row> above, const DecimalMarks& marks) {
  bool found = false;
  for (std::size_t i = 1; i < row.size() && above.size() > 1; ++i) {
    const auto number = [&](const Row& each) { return to_number(marks.plain(each[i].text, i).value_or("")); };
    const double own = number(row).value_or(0);
    double sum = 0;
    for (std::size_t k = 0; own != 0 && k < above.size(); ++k) sum += number(above[k]).value_or(0);
    if (std::abs(own - sum) > 1e-6 * std::abs(sum)) return false;
    found = found || own != 0;
  }
  return found;
}

}  // namespace

std::vector<int> take_totals(std::vector<Row>& rows, const DecimalMarks& marks) {
  // An operator may be called Total, so a full row of that name counts only in a short run at the foot.
  const auto foot = std::find_if_not(rows.rbegin(), rows.rend(), names_only_a_statistic).base();
  const bool has_foot = rows.end() - foot <= 6 && std::none_of(rows.begin(), foot, names_only_a_statistic);
  const std::ptrdiff_t fullest = filled_cells(std::ranges::max(rows, {}, filled_cells));
  std::vector<Row> kept;
  std::vector<int> lines;
  std::set<std::vector<std::string>> names;  // that begin like a total, and proved to be none
  std::size_t group = 0;                     // where the rows since the last total begin
  for (auto row = rows.begin(); row != rows.end(); ++row) {
    const bool is_last = row + 1 == rows.end(),
               is_sparse = 2 * filled_cells(*row) <= fullest + 1 && filled_cells(*row) < fullest;
    const std::vector<std::string> label = label_of(*row);
    const bool is_labelled = (!label.empty() && is_statistic(label[0])) || names_only_a_statistic(*row);
    const bool may_sum =
        is_last ? (is_labelled && !names.contains(label)) || row->front().text.empty() : is_labelled && names.empty();
    const bool is_total =
        (names_only_a_statistic(*row) && (is_sparse || (has_foot && row >= foot))) ||
        (may_sum && (sums(*row, std::span(kept).subspan(group), marks) || (is_last && sums(*row, kept, marks))));
    if (is_total && !kept.empty()) {
      lines.push_back(row->front().place.line), group = kept.size();
    } else {
      if (is_labelled) names.insert(label);
      kept.push_back(std::move(*row));
    }
  }
  rows = std::move(kept);
  return lines;
}

}  // namespace evram::input
