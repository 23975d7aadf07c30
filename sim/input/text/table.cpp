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

/// Whether the row is only a line drawn across the table, as under the header in Markdown.
bool is_ruled_line(const Row& row) {
  const auto is_drawn = [](const Cell& cell) { return cell.text.find_first_not_of("-=:") == std::string::npos; };
  return row.size() > 1 && std::ranges::all_of(row, is_drawn);
}

/// Whether the row is only a comment, or the fence around a block of Markdown.
bool is_comment(const Row& row) {
  return filled_cells(row) == 1 && (row[0].text.starts_with("# ") || row[0].text.starts_with("```"));
}

/// Splits text into rows by RFC 4180, but with any delimiter, and with spaces allowed around a cell.
class Splitter {
 public:
  Splitter(std::string_view text, char delimiter, const Place& file)
      : rest_(text), delimiter_(delimiter), file_(file), line_(std::max(file.line, 1)) {}

  /// The next row that is not blank, a comment or a ruled line; empty at the end.
  Row next() {
    while (!rest_.empty()) {
      Row row = read_row();
      if (filled_cells(row) > 0 && !is_ruled_line(row) && !is_comment(row)) return row;
    }
    return {};
  }

 private:
  Row read_row() {
    Row row;
    for (bool has_more = true; has_more;) {
      row.push_back({"", file_.at(line_, static_cast<int>(row.size()) + 1)});
      ++cells_;
      check_size(cells_, row.back().place);
      has_more = read_cell(row.back());
    }
    return row;
  }

  /// Returns whether another cell follows in the same row.
  bool read_cell(Cell& cell) {
    bool in_quotes = false;
    bool is_blank = true;  // so far; only then does a quote open
    bool has_more = false;
    while (!rest_.empty()) {
      const char c = rest_.front();
      rest_.remove_prefix(1);
      if (c == '\n') ++line_;
      if (c == '"' && in_quotes && rest_.starts_with('"')) {
        cell.text += c;
        rest_.remove_prefix(1);
      } else if (c == '"' && (in_quotes || is_blank)) {
        in_quotes = !in_quotes;
      } else if (in_quotes || (c != delimiter_ && c != '\n')) {
        cell.text += c;
        if (c != ' ' && c != '\t') is_blank = false;
      } else {
        has_more = c != '\n';
        break;
      }
    }
    if (in_quotes) cell.place.fail("this cell's opening quote is never closed; close it");
    cell.text = std::string(trim(cell.text));
    return has_more;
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

/// A row that may be the header, if the table has this delimiter.
struct HeaderCandidate {
  char delimiter = 0;
  int line = 0;
  std::ptrdiff_t filled = 0;  // cells; 0 if no row was found
  bool splits_data = false;   // whether the next row has the delimiter too, as it must if that is the real one

  auto score() const { return std::pair(splits_data, filled); }
};

/// Looks among the first rows for the fullest that could be the header. The result is in `best`, so that it survives if
/// a later row cannot be split.
void find_header_with(char delimiter, Splitter splitter, const Table::IsHeader& is_header, HeaderCandidate& best) {
  for (std::size_t tried = 0; tried < Table::most_title_rows; ++tried) {
    const Row row = splitter.next();
    if (row.empty()) return;
    const auto filled = filled_cells(row);
    if (filled <= best.filled || (row.size() < 2 && delimiter != '\n') || !is_header(read_columns(row))) continue;
    best = {delimiter, row[0].place.line, filled};
    best.splits_data = Splitter(splitter).next().size() > 1;
  }
}

HeaderCandidate find_header(const std::string& text, const Place& file, const Table::IsHeader& is_header,
                            const std::string& expected) {
  HeaderCandidate best;
  std::optional<std::string> last_error;
  // The last resort is a table of one column, which has no delimiter, and whose commas belong to its numbers.
  for (const char delimiter : {'\t', ';', ',', '|', '\n'}) {
    if (delimiter == '\n' && best.filled > 0) break;
    HeaderCandidate candidate;
    try {
      find_header_with(delimiter, Splitter(text, delimiter, file), is_header, candidate);
    } catch (const InputError& error) {
      last_error = error.what();  // it may only mean that this is not the delimiter
    }
    if (candidate.score() > best.score()) best = candidate;
  }
  if (best.filled > 0) return best;
  if (last_error) throw InputError(*last_error);
  file.at(1, 1).fail("found no header; add a row that names " + expected);
}

/// Whether the row under the header gives units, such as "s, A, V" or "[V], [A], [C]".
bool is_row_of_units(const Row& row) {
  if (is_listed(lower_case(row[0].text), "unit units")) return true;
  const auto is_unit = [](const Cell& cell) {
    const bool is_bare = cell.text.find_first_of("([") == std::string::npos;
    return !read_column(is_bare ? "(" + cell.text + ")" : cell.text, cell.place).unit.empty();
  };
  const auto may_be_unit = [&](const Cell& cell) {
    constexpr std::size_t longest_unknown_unit = 4;
    const std::size_t bracket = cell.text.find_first_of("([");
    return bracket == 0 || cell.text.size() <= longest_unknown_unit || (bracket == std::string::npos && is_unit(cell));
  };
  const auto is_data = [](const Cell& cell) { return !leading_numeral(cell.text).empty(); };
  return std::ranges::any_of(row, is_unit) && std::ranges::all_of(row, may_be_unit) &&
         std::ranges::none_of(row, is_data);
}

/// Appends each unit to the title above it, in brackets.
void add_units(Row& header, const Row& units) {
  for (std::size_t i = 0; i < std::min(header.size(), units.size()); ++i) {
    const std::string& unit = units[i].text;
    if (unit.empty() || is_listed(lower_case(unit), "- unit units")) continue;
    const bool has_brackets = unit.find_first_of("([") == 0;
    header[i].text += has_brackets ? " " + unit : " (" + unit + ")";
  }
}

}  // namespace

Row split_line(std::string_view text, char delimiter, const Place& line) {
  return Splitter(text, delimiter, line).next();
}

Table::Table(const std::string& text, const Place& file, const IsHeader& is_header, const std::string& expected) {
  const HeaderCandidate found = find_header(text, file, is_header, expected);
  Splitter splitter(text, found.delimiter, file);
  Row header = splitter.next();
  for (; header[0].place.line < found.line; header = splitter.next()) {
    std::string& title = title_rows_.emplace_back();
    for (const Cell& cell : header) title += cell.text + " ";
  }
  std::vector<Row> rows;
  for (Row row = splitter.next(); !row.empty(); row = splitter.next())
    if (!std::ranges::equal(row, header, {}, &Cell::text, &Cell::text)) rows.push_back(std::move(row));
  if (!rows.empty() && is_row_of_units(rows.front())) {
    add_units(header, rows.front());
    rows.erase(rows.begin());
  }
  if (rows.empty()) header.front().place.fail("no rows follow this header; add some");
  check_size(rows.size() * header.size(), header.front().place);
  columns_ = read_columns(header);
  if (!is_header(columns_))
    header.front().place.fail("the units in the next row do not suit this header; mend or remove them");
  take_rows(std::move(rows));
  marks_ = DecimalMarks(rows_, found.delimiter);
  totals_ = take_totals(rows_, marks_);
}

/// Makes each row as wide as the header, and refuses a value that has no title above it.
void Table::take_rows(std::vector<Row> rows) {
  const auto full_rows = std::ranges::count(rows, columns_.size(), &Row::size);
  for (Row& row : rows) {
    // A stray delimiter would make its row wider than the others. A remark in a spare column does not.
    const bool has_usual_width = row.size() == columns_.size() && full_rows > 1 && 2 * full_rows > std::ssize(rows);
    for (std::size_t i = 0; i < row.size(); ++i) {
      const Cell& cell = row[i];
      if (cell.text.empty() || (i < columns_.size() && !columns_[i].title.empty())) continue;
      const bool is_row_number = i == 0 && to_number(cell.text);  // as R and pandas write them
      const bool is_remark = has_usual_width && leading_numeral(cell.text).empty();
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
  const bool is_time = unit && unit->is_time();
  const bool is_under_an_hour = is_time && unit->value < 0.5;  // then "26:05" is minutes and seconds
  const std::string& written = row[column].text;
  const bool may_be_duration = is_time || !header.clock.empty() || written.find(':') == std::string::npos;
  if (may_be_duration)
    if (const auto seconds = parse_duration(written, header.clock, is_under_an_hour))
      return fmt::format("{:.12g} h", *seconds / 3600);
  std::string text = plain(row, column);
  if (!to_number(without_plus(text))) return text;
  if (header.factor != 1) text += fmt::format(" * {}", header.factor);
  return header.unit.empty() ? text : text + " " + header.unit;
}

}  // namespace evram::input
