#include "sim/input/text/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <optional>

#include "sim/input/text/numeral.hpp"
#include "sim/input/text/quantity.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

using Row = Table::Row;

void check_size(std::size_t cells, const Place& place) {
  if (cells > Table::most_cells)
    place.fail(fmt::format("the table passes the limit of {} million cells; remove columns, or split the file",
                           Table::most_cells / 1'000'000));
}

/// RFC 4180, with any delimiter, and with spaces allowed around a cell.
class Splitter {
 public:
  Splitter(std::string_view text, char delimiter, const Place& file)
      : rest_(text), delimiter_(delimiter), file_(file), line_(std::max(file.line, 1)) {}

  /// The next row that holds anything but a comment; empty at the end.
  Row next() {
    while (!rest_.empty()) {
      Row row;
      for (bool more = true; more;) {
        row.push_back({"", file_.at(line_, static_cast<int>(row.size()) + 1)});
        check_size(++cells_, row.back().place);
        more = read(row.back());
      }
      const auto filled = std::ranges::count_if(row, [](const Cell& cell) { return !cell.text.empty(); });
      if (filled > 1 || (filled == 1 && !row[0].text.starts_with("# ") && !row[0].text.starts_with("```"))) return row;
    }
    return {};
  }

 private:
  /// Whether the row goes on.
  bool read(Cell& cell) {
    bool quoted = false, blank = true, more = false;
    while (!rest_.empty()) {
      const char c = rest_.front();
      rest_.remove_prefix(1);
      line_ += c == '\n';
      if (c == '"' && quoted && rest_.starts_with('"')) {
        cell.text += c, rest_.remove_prefix(1);
      } else if (c == '"' && (quoted || blank)) {
        quoted = !quoted;
      } else if (quoted || (c != delimiter_ && c != '\n')) {
        cell.text += c, blank = blank && (c == ' ' || c == '\t');
      } else {
        more = c != '\n';
        break;
      }
    }
    if (quoted) cell.place.fail("this cell's opening quote is never closed; close it");
    cell.text = std::string(trim(cell.text));
    return more;
  }

  std::string_view rest_;
  char delimiter_;
  const Place& file_;
  int line_;
  std::size_t cells_ = 0;
};

/// "h", "kWh/km", "1/year", "per year" and "failures/year" are units; "N" is not.
std::optional<std::string> as_unit(std::string_view text) {
  if (find_unit(trim(text))) return std::string(trim(text));
  const std::string lower = lower_case(text);
  const std::size_t slash = lower.find('/'), per = lower.find("per ");
  if (slash == std::string::npos && per == std::string::npos) return std::nullopt;
  if (slash != std::string::npos && find_unit(trim(text.substr(0, slash)))) return std::string(trim(text));
  return "/" + std::string(trim(text.substr(slash != std::string::npos ? slash + 1 : per + 4)));
}

Column read_column(const Cell& cell) {
  Column column{.place = cell.place, .title = cell.text};
  boost::replace_all(column.title, "（", "("), boost::replace_all(column.title, "）", ")");
  std::string words;
  for (std::string_view rest = column.title; !rest.empty();) {
    const std::size_t open = std::min(rest.find_first_of("(["), rest.size());
    const std::size_t close = std::min(rest.find_first_of(")]", open), rest.size());
    words += rest.substr(0, open);
    if (open < close) column.unit = as_unit(rest.substr(open + 1, close - open - 1)).value_or(column.unit);
    rest.remove_prefix(std::min(close + 1, rest.size()));
  }
  for (const char c : lower_case(trim(words))) {
    const bool gap = c == ' ' || c == '-' || c == '_' || c == '\n';
    if (!gap || !column.name.ends_with('_')) column.name += gap ? '_' : c;
  }
  const std::size_t last = column.name.rfind('_');  // a unit may be the last word, as in repair_hours
  if (column.unit.empty() && last != std::string::npos && find_unit(column.name.substr(last + 1))) {
    column.unit = column.name.substr(last + 1);
    column.name.resize(last);
    if (column.name.ends_with("_per")) column.unit.insert(0, "/"), column.name.resize(last - 4);
  }
  return column;
}

std::vector<Column> read_columns(const Row& row) {
  std::vector<Column> columns(row.size());
  std::ranges::transform(row, columns.begin(), read_column);
  return columns;
}

struct Header {
  char delimiter = 0;
  int line = 0;
  std::ptrdiff_t titles = 0;
};

Header find_header(const std::string& text, const Place& file, const Table::IsHeader& is_header,
                   const std::string& expected) {
  Header best;
  std::optional<std::string> trouble;
  // A table of one column has no delimiter, and its commas are those of numbers.
  for (const char delimiter : {'\t', ';', ',', '|', '\n'}) {
    if (delimiter == '\n' && best.titles > 0) break;
    Splitter splitter(text, delimiter, file);
    try {
      Row row;
      for (std::size_t tried = 0; tried < Table::most_title_rows && !(row = splitter.next()).empty(); ++tried) {
        const auto titles = std::ranges::count_if(row, [](const Cell& cell) { return !cell.text.empty(); });
        if (titles <= best.titles || (row.size() < 2 && delimiter != '\n')) continue;
        if (is_header(read_columns(row))) best = {delimiter, row[0].place.line, titles};
      }
    } catch (const InputError& error) {
      trouble = error.what();  // perhaps only because this is not the delimiter
    }
  }
  if (best.titles > 0) return best;
  if (trouble) throw InputError(*trouble);
  file.at(1, 1).fail("found no header; add a row that names " + expected);
}

/// Such as "s, A, V" or "[V], [A], [C]" under the header.
bool is_row_of_units(const Row& row) {
  const auto is_unit = [](const Cell& cell) { return find_unit(cell.text) || !read_column(cell).unit.empty(); };
  const auto could_be = [](const Cell& cell) {
    return cell.text.find_first_of("([") == 0 || cell.text.size() <= 4 || find_unit(cell.text);
  };
  const auto is_data = [](const Cell& cell) { return !leading_numeral(cell.text).empty(); };
  return std::ranges::any_of(row, is_unit) && std::ranges::all_of(row, could_be) && std::ranges::none_of(row, is_data);
}

void add_units(Row& header, const Row& units) {
  for (std::size_t i = 0; i < std::min(header.size(), units.size()); ++i)
    if (const std::string& unit = units[i].text; !unit.empty())
      header[i].text += unit.find_first_of("([") == 0 ? " " + unit : " (" + unit + ")";
}

bool is_exponent(std::string_view text) {
  return text.empty() || (text.find_first_of("eE") == 0 && text.find_first_not_of("+-0123456789", 1) == text.npos);
}

}  // namespace

Row split_line(std::string_view text, char delimiter, const Place& line) {
  return Splitter(text, delimiter, line).next();
}

Table::Table(const std::string& text, const Place& file, const IsHeader& is_header, const std::string& expected) {
  const Header found = find_header(text, file, is_header, expected);
  Splitter splitter(text, found.delimiter, file);
  Row header = splitter.next();
  while (header[0].place.line < found.line) header = splitter.next();
  std::vector<Row> rows;
  for (Row row = splitter.next(); !row.empty(); row = splitter.next())
    if (!std::ranges::equal(row, header, {}, &Cell::text, &Cell::text)) rows.push_back(std::move(row));
  if (!rows.empty() && is_row_of_units(rows.front())) add_units(header, rows.front()), rows.erase(rows.begin());
  if (rows.empty()) header.front().place.fail("no rows follow this header; add some");
  check_size(rows.size() * header.size(), header.front().place);
  columns_ = read_columns(header);
  if (!is_header(columns_))
    header.front().place.fail("the units in the next row do not suit this header; mend or remove them");
  take_rows(std::move(rows));
  find_decimal_marks(found.delimiter);
}

void Table::take_rows(std::vector<Row> rows) {
  for (Row& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      const Cell& cell = row[i];
      if (cell.text.empty() || (i < columns_.size() && !columns_[i].title.empty())) continue;
      const bool is_row_number = i == 0 && to_number(cell.text);  // as R and pandas write them
      if (!is_row_number)
        cell.place.fail(quote(cell.text) +
                        " has no header above it; add one, or quote a cell that holds the delimiter");
    }
    row.resize(columns_.size(), {"", row.back().place});
  }
  rows_ = std::move(rows);
}

/// A column's own numbers tell best, and then those of the other columns if they agree.
void Table::find_decimal_marks(char delimiter) {
  decimal_marks_.assign(columns_.size(), 0);
  for (const Row& row : rows_) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (decimal_marks_[i] != 0 || row[i].text.find_first_of(".,") == std::string::npos) continue;
      const std::string_view text = row[i].text, numeral = leading_numeral(text), rest = text.substr(numeral.size());
      if (const char mark = shown_mark(numeral); mark != 0 && (is_exponent(rest) || as_unit(rest)))
        decimal_marks_[i] = mark;
    }
  }
  const bool point = std::ranges::count(decimal_marks_, '.') > 0, comma = std::ranges::count(decimal_marks_, ',') > 0;
  if (point != comma) std::ranges::replace(decimal_marks_, '\0', point ? '.' : ',');
  point_is_decimal_ = delimiter != ';' && !comma;
}

void Table::settle_decimal_mark(char mark, const std::string& remedy) {
  if (mark != 0) std::ranges::fill(decimal_marks_, mark);
  decimal_remedy_ = remedy;
}

std::string Table::plain(const Row& row, std::size_t column) const {
  const Cell& cell = row[column];
  const std::string_view numeral = leading_numeral(cell.text);
  if (numeral.empty()) return cell.text;
  const auto with_point = plain_numeral(numeral, '.'), with_comma = plain_numeral(numeral, ',');
  if (!with_point && !with_comma) return cell.text;
  const char mark = decimal_marks_[column];
  const bool in_doubt = with_point && with_comma && *with_point != *with_comma;
  const bool has_comma = numeral.find(',') != std::string_view::npos;
  if (in_doubt && mark == 0 && (has_comma || !point_is_decimal_))
    cell.place.fail(fmt::format("{} may have a decimal {} or thousands; {}", quote(cell.text),
                                has_comma ? "comma" : "point", decimal_remedy_));
  return (!with_point || (in_doubt && mark == ',') ? *with_comma : *with_point) + cell.text.substr(numeral.size());
}

std::string Table::quantity(const Row& row, std::size_t column) const {
  const std::string text = plain(row, column), &unit = columns_[column].unit;
  const std::string_view numeral = leading_numeral(text);
  const bool bare = !numeral.empty() && is_exponent(text.substr(numeral.size()));
  return bare && !unit.empty() ? text + " " + unit : text;
}

}  // namespace evram::input
