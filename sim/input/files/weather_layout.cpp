#include "sim/input/files/weather_layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "sim/input/text/numeral.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

using Row = std::vector<Cell>;

/// The lines of a file, for the notes on the site that stand above its table.
class Lines {
 public:
  Lines(const std::string& text, Place file) : file_(std::move(file)) {
    for (std::size_t from = 0; from <= text.size();) {
      const std::size_t to = std::min(text.find('\n', from), text.size());
      lines_.push_back(text.substr(from, to - from));
      from = to + 1;
    }
  }

  /// Among the first hundred, in lower case; -1 if none has it.
  int find(std::string_view words) const {
    for (int line = 0; line < std::min<int>(100, std::ssize(lines_)); ++line)
      if (lower_case(lines_[line]).find(words) != std::string::npos) return line;
    return -1;
  }

  /// The nearest that is not empty; -1 if there is none.
  int before(int line) const {
    while (--line >= 0 && lines_[line].find_first_not_of(" \t\",;") == std::string::npos) continue;
    return line;
  }

  char delimiter(int line) const {
    const std::string& text = lines_[line];
    return text.find('\t') != std::string::npos ? '\t' : std::ranges::count(text, ';') > 3 ? ';' : ',';
  }

  [[noreturn]] void lack_site() const {
    file_.at(1, 1).fail("the lines that give the site are missing; download the file again");
  }

  Cell cell(int line, int index) const {
    if (line < 0 || line >= std::ssize(lines_)) lack_site();
    const Place place = file_.at(line + 1, index + 1);
    const Row cells = split_line(lines_[line], delimiter(line), place);
    return index < std::ssize(cells) ? cells[index] : Cell{"", place};
  }

  /// From a line such as "Latitude (decimal degrees): 45.000".
  std::optional<double> labelled(std::string_view label) const {
    const int line = find(label);
    if (line < 0) return std::nullopt;
    std::string value = lines_[line].substr(lines_[line].rfind(':') + 1);
    std::erase_if(value, [](char c) { return c == '"' || c == ' ' || c == '\t' || c == ';'; });
    value.erase(value.find_last_not_of(',') + 1);
    return number_in({value, file_.at(line + 1, 1)});
  }

  /// Of the rows after `header`, up to the first of words alone, which begins the notes at a file's foot.
  Table table(int header, const std::string& names = "") const {
    std::string text(header, '\n');
    text += names.empty() ? lines_[header] : names;
    for (std::size_t line = header + 1; line < lines_.size(); ++line) {
      const std::size_t first = lines_[line].find_first_not_of(" \t\",;");
      if (first != std::string::npos && std::isalpha(static_cast<unsigned char>(lines_[line][first])) != 0) break;
      text += '\n' + lines_[line];
    }
    return {text, file_, [](const std::vector<Column>& columns) { return columns.size() > 4; },
            "the weather's columns"};
  }

 private:
  Place file_;
  std::vector<std::string> lines_;
};

int column(const Table& table, std::string_view name, bool required = true) {
  const auto found = std::ranges::find(table.columns(), name, &Column::name);
  if (found != table.columns().end()) return static_cast<int>(found - table.columns().begin());
  if (required)
    table.columns().front().place.fail(fmt::format("there is no column {}; download the file with it", quote(name)));
  return -1;
}

/// The whole numbers in a cell such as "01/31/1988" or "24:00".
std::vector<int> whole_numbers(const Cell& cell, std::size_t least) {
  std::vector<int> numbers;
  for (const char *at = cell.text.data(), *end = at + cell.text.size(); at < end; ++at)
    if (*at >= '0' && *at <= '9') at = std::from_chars(at, end, numbers.emplace_back()).ptr;
  if (numbers.size() < least)
    cell.place.fail(quote(cell.text) + " is not a date or time of this layout; download the file again");
  return numbers;
}

int whole(const Cell& cell) { return whole_numbers(cell, 1).front(); }

WeatherLayout tmy3(const Lines& lines, int header) {
  const int site = lines.before(header);
  const double zone = number_in(lines.cell(site, 3));
  WeatherLayout layout{
      lines.table(header), number_in(lines.cell(site, 4)), number_in(lines.cell(site, 5)), zone, zone, 10};
  const Table& table = layout.table;
  layout.columns = {column(table, "ghi"), column(table, "dni"), column(table, "dhi"), column(table, "dry_bulb"),
                    column(table, "wspd")};
  layout.stamp = [day = column(table, "date"), hour = column(table, "time")](const Row& row) {
    const std::vector<int> date = whole_numbers(row[day], 3), time = whole_numbers(row[hour], 2);
    const int first = date[0] > 31;  // a spreadsheet may have put the year first
    return Stamp{date[first], date[first + 1], time[0] + time[1] / 60.0};
  };
  return layout;
}

WeatherLayout epw(const Lines& lines, int site, int periods) {
  std::string names;
  for (int index = 0; index < 40; ++index) names += fmt::format("c{}{}", index, lines.delimiter(periods));
  const double zone = number_in(lines.cell(site, 8));
  WeatherLayout layout{
      lines.table(periods, names), number_in(lines.cell(site, 6)), number_in(lines.cell(site, 7)), zone, zone, 10};
  // PVGIS names the site's zone in its EPW files, but stamps their rows in UTC. This comment is its mark.
  layout.offset = lines.labelled("irradiance time offset");
  if (layout.offset) layout.file_zone = 0;
  layout.columns = {13, 14, 15, 6, 21};
  layout.stamp = [hourly = number_in(lines.cell(periods, 2)) == 1](const Row& row) {
    return Stamp{whole(row[1]), whole(row[2]), whole(row[3]) + (hourly ? 0 : whole(row[4]) / 60.0 - 1)};
  };
  return layout;
}

WeatherLayout pvgis(const Lines& lines, int header) {
  const auto latitude = lines.labelled("latitude"), longitude = lines.labelled("longitude");
  if (!latitude || !longitude) lines.lack_site();
  WeatherLayout layout{lines.table(header),
                       *latitude,
                       *longitude,
                       0,
                       std::nullopt,
                       10,
                       lines.labelled("irradiance time offset").value_or(0)};
  const Table& table = layout.table;
  layout.columns = {column(table, "g"), column(table, "gb"), column(table, "gd"), column(table, "t2m"),
                    column(table, "ws10m", false)};
  layout.stamp = [time = column(table, "time")](const Row& row) {
    const std::vector<int> stamp = whole_numbers(row[time], 2);
    const int hour = stamp[1] / 100;
    return Stamp{stamp[0] / 100 % 100, stamp[0] % 100, hour + stamp[1] % 100 / 60.0};
  };
  return layout;
}

WeatherLayout nsrdb(const Lines& lines, int site) {
  const auto about = [&](std::string_view name) -> std::optional<double> {
    for (int index = 0; index < 100; ++index)
      if (lower_case(lines.cell(site, index).text) == name) return number_in(lines.cell(site + 1, index));
    return std::nullopt;
  };
  const auto latitude = about("latitude"), longitude = about("longitude"), zone = about("time zone");
  if (!latitude || !longitude || !zone || lines.find("minute") < 0) lines.lack_site();
  WeatherLayout layout{lines.table(lines.find("minute")),        *latitude, *longitude, *zone,
                       about("local time zone").value_or(*zone), 2,         0};
  const Table& table = layout.table;
  layout.columns = {column(table, "ghi"), column(table, "dni"), column(table, "dhi"),
                    column(table, "temperature", false), column(table, "wind_speed", false)};
  const std::array at{column(table, "month"), column(table, "day"), column(table, "hour"), column(table, "minute")};
  layout.stamp = [at](const Row& row) {
    return Stamp{whole(row[at[0]]), whole(row[at[1]]), whole(row[at[2]]) + whole(row[at[3]]) / 60.0};
  };
  return layout;
}

}  // namespace

double number_in(const Cell& cell) {
  std::string text = cell.text.substr(cell.text.starts_with('+'));
  std::ranges::replace(text, ',', '.');
  const std::optional<double> number = to_number(text);
  if (!number)
    cell.place.fail(fmt::format("{} is not a number; fill it in, since a gap is never taken for 0", quote(cell.text)));
  return *number;
}

WeatherLayout read_weather_layout(const std::string& text, const Place& file) {
  const Lines lines(text, file);
  if (const int periods = lines.find("data periods"); periods >= 0) return epw(lines, lines.find("location"), periods);
  if (const int header = lines.find("mm/dd/yyyy"); header >= 0) return tmy3(lines, header);
  if (const int header = lines.find("time(utc)"); header >= 0) return pvgis(lines, header);
  if (const int site = lines.find("time zone"); site >= 0) return nsrdb(lines, site);
  file.at(1, 1).fail(
      "this is no weather layout that evram knows; use a TMY3, EPW, PVGIS typical-year or NSRDB file as downloaded");
}

}  // namespace evram::input
