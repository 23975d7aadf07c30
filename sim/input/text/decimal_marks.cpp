#include "sim/input/text/decimal_marks.hpp"

#include <algorithm>

#include "sim/input/text/numeral.hpp"
#include "sim/input/text/quantity.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

/// What the numbers of one column look like.
struct Evidence {
  char shown = 0;
  int whole = 0, doubtful = 0, ending_in_0 = 0, ending_in_00 = 0;

  void add(std::string_view text) {
    const std::string_view numeral = leading_numeral(text), rest = trim(text.substr(numeral.size()));
    if (numeral.empty() || shown != 0) return;
    const bool is_exponent = rest.find_first_of("eE") == 0 && rest.find_first_not_of("+-0123456789", 1) == rest.npos;
    const bool is_date = numeral.size() > 1 && numeral[0] == '0' && numeral[1] >= '0';  // such as 03.2021
    if (is_date ||
        !(rest.empty() || is_exponent || find_unit(rest) || rest.find('/') != rest.npos || rest.starts_with("per ")))
      return;
    if (numeral.find_first_of(".,") == numeral.npos) return void(++whole);
    shown = shown_mark(numeral);
    if (shown == 0 && plain_numeral(numeral, '.'))
      ++doubtful, ending_in_0 += numeral.ends_with('0'), ending_in_00 += numeral.ends_with("00");
  }

  /// Three fixed decimals are seldom all round, and leave no whole number bare.
  bool looks_like_thousands() const {
    return doubtful > 0 && (ending_in_00 == doubtful || (whole > 0 && ending_in_0 > 0));
  }
};

}  // namespace

DecimalMarks::DecimalMarks(const std::vector<std::vector<Cell>>& rows, char delimiter) {
  std::vector<Evidence> columns(rows.front().size());
  for (const std::vector<Cell>& row : rows)
    for (std::size_t i = 0; i < row.size(); ++i) columns[i].add(row[i].text);
  const bool point = std::ranges::count(columns, '.', &Evidence::shown) > 0,
             comma = std::ranges::count(columns, ',', &Evidence::shown) > 0;
  for (const Evidence& column : columns) {
    // Commas between cells go with decimal points, and semicolons with decimal commas.
    const bool is_suspect = delimiter != ',' && delimiter != '\n' && column.looks_like_thousands();
    const char others = point == comma ? '\0' : comma ? ',' : is_suspect && delimiter == ';' ? '\0' : '.';
    marks_.push_back(column.shown != 0 ? column.shown : others);
    takes_point_.push_back(delimiter != ';' && !comma && !is_suspect);
  }
}

std::optional<std::string> DecimalMarks::plain(const std::string& text, std::size_t column) const {
  const std::string_view numeral = leading_numeral(text);
  const auto with_point = plain_numeral(numeral, '.'), with_comma = plain_numeral(numeral, ',');
  if (numeral.empty() || (!with_point && !with_comma)) return text;
  const char mark = marks_[column];
  const bool in_doubt = with_point && with_comma && *with_point != *with_comma;
  if (in_doubt && mark == 0 && (numeral.find(',') != numeral.npos || !takes_point_[column])) return std::nullopt;
  return (!with_point || (in_doubt && mark == ',') ? *with_comma : *with_point) + text.substr(numeral.size());
}

}  // namespace evram::input
