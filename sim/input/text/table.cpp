#include "sim/input/text/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "sim/input/text/numeral.hpp"
#include "sim/input/text/quantity.hpp"
#include "sim/input/text/time.hpp"
#include "sim/input/text/totals.hpp"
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

  /// The next row that holds anything but a comment or a rule; empty at the end.
  Row next() {
    while (!rest_.empty()) {
      Row row;
      for (bool more = true; more;) {
        row.push_back({"", file_.at(line_, static_cast<int>(row.size()) + 1)});
        check_size(++cells_, row.back().place);
        more = read(row.back());
      }
      const auto is_rule = [](const Cell& cell) { return cell.text.find_first_not_of("-=:") == std::string::npos; };
      if (std::ranges::all_of(row, is_rule) && row.size() > 1) continue;
      const auto filled = filled_cells(row);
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

std::vector<Column> read_columns(const Row& row) {
  std::vector<Column> columns(row.size());
  std::ranges::transform(row, columns.begin(), [](const Cell& cell) { return read_column(cell.text, cell.place); });
  return columns;
}

struct Header {
  char delimiter = 0;
  int line = 0;
  std::ptrdiff_t titles = 0;
  bool splits_data = false;  // a sign that only the header holds is no delimiter

  auto merit() const { return std::pair(splits_data, titles); }
};

/// The fullest of the first rows that could be one. `best` holds it so far, even if a later row cannot be split.
void find_header_with(char delimiter, Splitter splitter, const Table::IsHeader& is_header, Header& best) {
  Row row;
  for (std::size_t tried = 0; tried < Table::most_title_rows && !(row = splitter.next()).empty(); ++tried) {
    const auto titles = filled_cells(row);
    if (titles <= best.titles || (row.size() < 2 && delimiter != '\n') || !is_header(read_columns(row))) continue;
    best = {delimiter, row[0].place.line, titles};
    best.splits_data = Splitter(splitter).next().size() > 1;
  }
}

Header find_header(const std::string& text, const Place& file, const Table::IsHeader& is_header,
                   const std::string& expected) {
  Header best;
  std::optional<std::string> trouble;
  // A table of one column has no delimiter, and its commas are those of numbers.
  for (const char delimiter : {'\t', ';', ',', '|', '\n'}) {
    if (delimiter == '\n' && best.titles > 0) break;
    Header own;
    try {
      find_header_with(delimiter, Splitter(text, delimiter, file), is_header, own);
    } catch (const InputError& error) {
      trouble = error.what();  // perhaps only because this is not the delimiter
    }
    if (own.merit() > best.merit()) best = own;
  }
  if (best.titles > 0) return best;
  if (trouble) throw InputError(*trouble);
  file.at(1, 1).fail("found no header; add a row that names " + expected);
}

/// Such as "s, A, V" or "[V], [A], [C]" under the header.
bool is_row_of_units(const Row& row) {
  if (is_listed(lower_case(row[0].text), "unit units")) return true;
  const auto is_unit = [](const Cell& cell) {
    const bool is_bare = cell.text.find_first_of("([") == std::string::npos;
    return !read_column(is_bare ? "(" + cell.text + ")" : cell.text, cell.place).unit.empty();
  };
  const auto could_be = [&](const Cell& cell) {
    const std::size_t bracket = cell.text.find_first_of("([");
    return bracket == 0 || cell.text.size() <= 4 || (bracket == std::string::npos && is_unit(cell));
  };
  const auto is_data = [](const Cell& cell) { return !leading_numeral(cell.text).empty(); };
  return std::ranges::any_of(row, is_unit) && std::ranges::all_of(row, could_be) && std::ranges::none_of(row, is_data);
}

void add_units(Row& header, const Row& units) {
  for (std::size_t i = 0; i < std::min(header.size(), units.size()); ++i)
    if (const std::string& unit = units[i].text; !unit.empty() && !is_listed(lower_case(unit), "- unit units"))
      header[i].text += unit.find_first_of("([") == 0 ? " " + unit : " (" + unit + ")";
}

}  // namespace

Row split_line(std::string_view text, char delimiter, const Place& line) {
  return Splitter(text, delimiter, line).next();
}

Table::Table(const std::string& text, const Place& file, const IsHeader& is_header, const std::string& expected) {
  const Header found = find_header(text, file, is_header, expected);
  Splitter splitter(text, found.delimiter, file);
  Row header = splitter.next();
  for (; header[0].place.line < found.line; header = splitter.next()) {
    std::string& title = title_rows_.emplace_back();
    for (const Cell& cell : header) title += cell.text + " ";
  }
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
  marks_ = DecimalMarks(rows_, found.delimiter);
  totals_ = take_totals(rows_, marks_);
}

void Table::take_rows(std::vector<Row> rows) {
  const auto as_wide = std::ranges::count(rows, columns_.size(), &Row::size);
  for (Row& row : rows) {
    // A stray delimiter would make its row wider than the others. A remark in a spare column does not.
    const bool is_in_step = row.size() == columns_.size() && as_wide > 1 && 2 * as_wide > std::ssize(rows);
    for (std::size_t i = 0; i < row.size(); ++i) {
      const Cell& cell = row[i];
      if (cell.text.empty() || (i < columns_.size() && !columns_[i].title.empty())) continue;
      const bool is_row_number = i == 0 && to_number(cell.text);  // as R and pandas write them
      const bool is_remark = is_in_step && leading_numeral(cell.text).empty();
      if (!is_row_number && !is_remark)
        cell.place.fail(quote(cell.text) +
                        " has no header above it; add one, or quote a cell that holds the delimiter");
    }
    row.resize(columns_.size(), {"", row.back().place});
  }
  rows_ = std::move(rows);
}

void Table::settle_decimal_mark(char mark, const std::string& remedy) {
  if (mark != 0) marks_.settle(mark);
  decimal_remedy_ = remedy;
}

std::string Table::plain(const Row& row, std::size_t column) const {
  const Cell& cell = row[column];
  if (const auto text = marks_.plain(cell.text, column)) return *text;
  cell.place.fail(fmt::format("{} may have a decimal {} or thousands; {}", quote(cell.text),
                              leading_numeral(cell.text).find(',') != std::string::npos ? "comma" : "point",
                              decimal_remedy_));
}

std::string Table::quantity(const Row& row, std::size_t column) const {
  const Column& header = columns_[column];
  const auto unit = find_unit(header.unit);
  const bool is_time = unit && unit->is_time(), may_be_clock = is_time || !header.clock.empty();
  if (const auto seconds = parse_duration(row[column].text, header.clock, is_time && unit->value < 0.5))
    if (may_be_clock || row[column].text.find(':') == std::string::npos)
      return fmt::format("{:.12g} h", *seconds / 3600);
  std::string text = plain(row, column);
  if (!to_number(std::string_view(text).substr(text.starts_with('+')))) return text;
  if (header.factor != 1) text += fmt::format(" * {}", header.factor);
  return header.unit.empty() ? text : text + " " + header.unit;
}

}  // namespace evram::input
