#include "sim/input/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "sim/input/quantity.hpp"
#include "sim/input/words.hpp"

namespace evram::input {
namespace {

using Row = std::vector<Cell>;

/// RFC 4180, with any delimiter, and with spaces allowed around a cell.
std::vector<Row> split(const std::string& text, char delimiter, const Place& file) {
  std::vector<Row> rows(1, Row{{"", file.at(1, 1)}});
  bool quoted = false;
  int line = 1;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    std::string& cell = rows.back().back().text;
    line += c == '\n';
    if (c == '"' && quoted && text[i + 1] == '"') {
      cell += text[++i];
    } else if (c == '"' && (quoted || trim(cell).empty())) {
      quoted = !quoted;
    } else if (quoted || (c != delimiter && c != '\n')) {
      cell += c;
    } else {
      if (c == '\n') rows.emplace_back();
      rows.back().push_back({"", file.at(line, static_cast<int>(rows.back().size()) + 1)});
    }
  }
  if (quoted) rows.back().back().place.fail("this cell's opening quote is never closed; close it");
  for (Row& row : rows)
    for (Cell& cell : row) cell.text = std::string(trim(cell.text));
  std::erase_if(rows, [](const Row& row) { return std::ranges::all_of(row, &std::string::empty, &Cell::text); });
  return rows;
}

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
  Column column{.place = cell.place};
  std::string words;
  for (std::string_view rest = cell.text; !rest.empty();) {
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

/// The digits and marks with which a cell begins. A space or apostrophe counts only between thousands.
std::string_view leading_number(std::string_view text) {
  constexpr std::string_view digits = "0123456789";
  std::size_t end = 0;
  while ((end = text.find_first_not_of("0123456789.,+-", end)) != std::string_view::npos) {
    const std::string_view next = text.substr(end + 1);
    const bool gap = end > 0 && (text[end] == ' ' || text[end] == '\'');
    if (!gap || std::min(next.find_first_not_of(digits), next.size()) != 3) break;
    ++end;
  }
  const std::string_view number = text.substr(0, end);
  return number.find_first_of(digits) == std::string_view::npos ? std::string_view() : number;
}

/// The decimal mark, if this number shows it. 1,500 and 1.500 do not.
char shown_mark(std::string_view number) {
  const std::size_t first = number.find_first_of(".,"), last = number.find_last_of(".,");
  if (first == std::string_view::npos) return 0;
  if (first != last) return number[first] != number[last] ? number[last] : number[last] == '.' ? ',' : '.';
  const bool may_be_thousands = number.size() - last == 4 && last >= 1 && last <= 3 && number[0] != '0';
  return may_be_thousands ? '\0' : number[last];
}

}  // namespace

Table::Table(const std::string& text, const Place& file,
             const std::function<bool(const std::vector<Column>&)>& is_header, const std::string& expected) {
  std::optional<std::string> trouble;
  for (const char delimiter : {'\t', ';', ',', '|'}) {
    std::vector<Row> rows;
    try {
      rows = split(text, delimiter, file);
    } catch (const InputError& error) {
      trouble = error.what();  // perhaps only because this is not the delimiter
    }
    for (auto header = rows.begin(); header != rows.end(); ++header) {
      columns_.clear();
      for (const Cell& cell : *header) columns_.push_back(read_column(cell));
      if (columns_.size() < 2 || !is_header(columns_)) continue;
      if (header + 1 == rows.end()) header->front().place.fail("no rows follow this header; add some");
      take_rows({header + 1, rows.end()});
      return;
    }
  }
  if (trouble) throw InputError(*trouble);
  file.at(1, 1).fail("found no header; add a row that names " + expected);
}

void Table::take_rows(std::vector<Row> rows) {
  for (Row& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      const Cell& cell = row[i];
      if (!cell.text.empty() && (i >= columns_.size() || columns_[i].name.empty()))
        cell.place.fail(quote(cell.text) +
                        " has no header above it; add one, or quote a cell that holds the delimiter");
      const std::string_view number = leading_number(cell.text);
      const bool plain = as_unit(cell.text.substr(number.size())) || number.size() == cell.text.size();
      if (decimal_mark_ == 0 && plain) decimal_mark_ = shown_mark(number);
    }
    row.resize(columns_.size(), {"", row.back().place});
  }
  rows_ = std::move(rows);
}

std::string Table::quantity(const Row& row, std::size_t column) const {
  const Cell& cell = row[column];
  std::string number(leading_number(cell.text));
  if (number.empty()) return cell.text;
  const std::string rest = cell.text.substr(number.size());
  const char mark = shown_mark(number) != 0 ? shown_mark(number) : decimal_mark_;
  if (mark == 0 && number.find(',') != std::string::npos)
    cell.place.fail(quote(cell.text) +
                    " may have a decimal comma or thousands; write it with a point, or with no mark");
  std::erase_if(number, [&](char c) { return c == ' ' || c == '\'' || c == (mark == ',' ? '.' : ','); });
  std::ranges::replace(number, ',', '.');
  const bool bare = rest.find_first_not_of("eE+-0123456789") == std::string::npos;
  const std::string& unit = columns_[column].unit;
  return bare && !unit.empty() ? fmt::format("{}{} {}", number, rest, unit) : number + rest;
}

}  // namespace evram::input
