#include "sim/input/text/decimal_marks.hpp"

#include <algorithm>
#include <cassert>

#include "sim/input/text/numeral.hpp"
#include "sim/input/text/quantity.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

/// Whether a cell is a number, perhaps with an exponent or a unit, and not a date or a name that begins with digits.
bool is_measurement(std::string_view numeral, std::string_view rest) {
  const bool is_date = numeral.size() > 1 && numeral[0] == '0' && numeral[1] >= '0';  // such as 03.2021
  const bool is_exponent = rest.find_first_of("eE") == 0 && rest.find_first_not_of("+-0123456789", 1) == rest.npos;
  const bool is_rate = rest.find('/') != rest.npos || rest.starts_with("per ");
  return !is_date && (rest.empty() || is_exponent || is_rate || find_unit(rest));
}

/// What the numbers of one column look like.
struct Evidence {
  char shown = 0;        // the decimal mark, once a number has shown it
  int whole = 0;         // numbers with no mark
  int ambiguous = 0;     // numbers such as 1.500
  int ending_in_0 = 0;   // of the ambiguous ones
  int ending_in_00 = 0;  // likewise

  void add(std::string_view text) {
    const std::string_view numeral = leading_numeral(text);
    if (numeral.empty() || shown != 0 || !is_measurement(numeral, trim(text.substr(numeral.size())))) return;
    if (numeral.find_first_of(".,") == numeral.npos) {
      ++whole;
      return;
    }
    shown = shown_mark(numeral);
    if (shown != 0 || !plain_numeral(numeral, '.')) return;
    ++ambiguous;
    if (numeral.ends_with('0')) ++ending_in_0;
    if (numeral.ends_with("00")) ++ending_in_00;
  }

  /// A column printed to three decimals would seldom have only round numbers, and would write 800 as 800.000.
  bool looks_like_thousands() const {
    return ambiguous > 0 && (ending_in_00 == ambiguous || (whole > 0 && ending_in_0 > 0));
  }
};

}  // namespace

DecimalMarks::DecimalMarks(const std::vector<std::vector<Cell>>& rows, char delimiter) {
  assert(!rows.empty());
  std::vector<Evidence> columns(rows.front().size());
  for (const std::vector<Cell>& row : rows) {
    assert(row.size() == columns.size());
    for (std::size_t i = 0; i < row.size(); ++i) columns[i].add(row[i].text);
  }
  const bool any_point = std::ranges::count(columns, '.', &Evidence::shown) > 0;
  const bool any_comma = std::ranges::count(columns, ',', &Evidence::shown) > 0;
  for (const Evidence& column : columns) {
    // Commas between cells go with decimal points, and semicolons with decimal commas.
    const bool may_be_thousands = delimiter != ',' && delimiter != '\n' && column.looks_like_thousands();
    char mark_of_others = 0;
    if (any_comma && !any_point) mark_of_others = ',';
    if (any_point && !any_comma && !(may_be_thousands && delimiter == ';')) mark_of_others = '.';
    marks_.push_back(column.shown != 0 ? column.shown : mark_of_others);
    assumes_point_.push_back(delimiter != ';' && !any_comma && !may_be_thousands);
  }
}

std::optional<std::string> DecimalMarks::plain(const std::string& text, std::size_t column) const {
  const std::string_view numeral = leading_numeral(text);
  const auto with_point = plain_numeral(numeral, '.');
  const auto with_comma = plain_numeral(numeral, ',');
  if (numeral.empty() || (!with_point && !with_comma)) return text;
  const std::string rest = text.substr(numeral.size());
  if (!with_point) return *with_comma + rest;
  if (!with_comma || *with_point == *with_comma) return *with_point + rest;

  // The numeral can be read both ways, so the column decides.
  const char mark = marks_[column];
  if (mark == ',') return *with_comma + rest;
  if (mark == 0 && (numeral.find(',') != numeral.npos || !assumes_point_[column])) return std::nullopt;
  return *with_point + rest;
}

}  // namespace evram::input
