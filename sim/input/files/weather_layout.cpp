#include "sim/input/files/weather_layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "sim/input/text/numeral.hpp"
#include "sim/input/text/scan.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

using Row = std::vector<Cell>;

constexpr double mast_height = 10;  // m; the standard height for measuring wind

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

  /// The first line near the top that has these lower-case words; -1 if there is none.
  int find(std::string_view words) const {
    constexpr int most_lines = 100;
    for (int line = 0; line < std::min<int>(most_lines, std::ssize(lines_)); ++line)
      if (lower_case(lines_[line]).find(words) != std::string::npos) return line;
    return -1;
  }

  /// The nearest line above this one that is not empty; -1 if there is none.
  int before(int line) const {
    for (int above = line - 1; above >= 0; --above)
      if (lines_[above].find_first_not_of(padding) != std::string::npos) return above;
    return -1;
  }

  char delimiter(int line) const {
    const std::string& text = lines_[line];
    if (text.find('\t') != std::string::npos) return '\t';
    return std::ranges::count(text, ';') > 3 ? ';' : ',';  // a few semicolons may be part of a name
  }

  [[noreturn]] void fail_without_site() const {
    file_.at(1, 1).fail("the lines that give the site are missing; download the file again");
  }

  Cell cell(int line, int index) const {
    if (line < 0 || line >= std::ssize(lines_)) fail_without_site();
    const Place place = file_.at(line + 1, index + 1);
    const Row cells = split_line(lines_[line], delimiter(line), place);
    return index < std::ssize(cells) ? cells[index] : Cell{"", place};
  }

  /// The number in a line such as "Latitude (decimal degrees): 45.000".
  std::optional<double> labelled(std::string_view label) const {
    const int line = find(label);
    if (line < 0) return std::nullopt;
    std::string value = lines_[line].substr(lines_[line].rfind(':') + 1);
    std::erase_if(value, [](char c) { return c == '"' || c == ' ' || c == '\t' || c == ';'; });
    value.erase(value.find_last_not_of(',') + 1);
    return number_in({value, file_.at(line + 1, 1)});
  }

  /// The table under `header`, which `names` replaces if it is given. It ends before the first line that begins with a
  /// letter, where the notes at a file's foot begin.
  Table table(int header, const std::string& names = "") const {
    std::string text(header, '\n');  // so that messages have the file's line numbers
    text += names.empty() ? lines_[header] : names;
    for (std::size_t line = header + 1; line < lines_.size(); ++line) {
      const std::size_t first = lines_[line].find_first_not_of(padding);
      if (first != std::string::npos && std::isalpha(static_cast<unsigned char>(lines_[line][first])) != 0) break;
      text += '\n' + lines_[line];
    }
    return {text, file_, [](const std::vector<Column>& columns) { return columns.size() > 4; },
            "the weather's columns"};
  }

 private:
  static constexpr std::string_view padding = " \t\",;";  // all that a row of empty cells holds

  Place file_;
  std::vector<std::string> lines_;
};

/// -1 if there is no such column.
int optional_column(const Table& table, std::string_view name) {
  const auto found = std::ranges::find(table.columns(), name, &Column::name);
  return found == table.columns().end() ? -1 : static_cast<int>(found - table.columns().begin());
}

int column(const Table& table, std::string_view name) {
  const int index = optional_column(table, name);
  if (index < 0)
    table.columns().front().place.fail(fmt::format("there is no column {}; download the file with it", quote(name)));
  return index;
}

/// The whole numbers in a cell such as "01/31/1988" or "24:00". There must be at least `least` of them.
std::vector<int> whole_numbers(const Cell& cell, std::size_t least) {
  std::vector<int> numbers;
  for (std::string_view rest = cell.text; !rest.empty();) {
    const std::string_view run = scan::take(rest, scan::digits);
    if (run.empty()) {
      rest.remove_prefix(1);
      continue;
    }
    int number = 0;
    std::from_chars(run.data(), run.data() + run.size(), number);
    numbers.push_back(number);
  }
  if (numbers.size() < least)
    cell.place.fail(quote(cell.text) + " is not a date or time of this layout; download the file again");
  return numbers;
}

int whole(const Cell& cell) { return whole_numbers(cell, 1).front(); }

/// Which cells of a line give the site.
struct SiteCells {
  int latitude;
  int longitude;
};

/// The start of a layout whose stamps are on the site's own clock.
WeatherLayout on_local_clock(Table table, const Lines& lines, int site, SiteCells cells, double zone) {
  const double latitude = number_in(lines.cell(site, cells.latitude));
  const double longitude = number_in(lines.cell(site, cells.longitude));
  return {.table = std::move(table),
          .latitude = latitude,
          .longitude = longitude,
          .file_zone = zone,
          .local_zone = zone,
          .wind_height = mast_height};
}

WeatherLayout tmy3(const Lines& lines, int header) {
  constexpr int zone_cell = 3;
  const int site = lines.before(header);
  const double zone = number_in(lines.cell(site, zone_cell));
  WeatherLayout layout = on_local_clock(lines.table(header), lines, site, {.latitude = 4, .longitude = 5}, zone);
  const Table& table = layout.table;
  layout.columns = {column(table, "ghi"), column(table, "dni"), column(table, "dhi"), column(table, "dry_bulb"),
                    column(table, "wspd")};
  layout.stamp = [date_column = column(table, "date"), time_column = column(table, "time")](const Row& row) {
    const std::vector<int> date = whole_numbers(row[date_column], 3);
    const std::vector<int> time = whole_numbers(row[time_column], 2);
    const int month_at = date[0] > 31 ? 1 : 0;  // a spreadsheet may have put the year first
    return Stamp{date[month_at], date[month_at + 1], time[0] + time[1] / 60.0};
  };
  return layout;
}

/// EPW has no header, and its columns are known by position. The rows follow the line `periods`.
WeatherLayout epw(const Lines& lines, int site, int periods) {
  constexpr int most_columns = 40;
  constexpr int zone_cell = 8;
  constexpr int rows_per_hour_cell = 2;
  std::string names;
  for (int index = 0; index < most_columns; ++index) names += fmt::format("c{}{}", index, lines.delimiter(periods));
  const double zone = number_in(lines.cell(site, zone_cell));
  WeatherLayout layout =
      on_local_clock(lines.table(periods, names), lines, site, {.latitude = 6, .longitude = 7}, zone);
  // PVGIS names the site's zone in its EPW files, but stamps their rows in UTC. Only its files have this label.
  layout.offset = lines.labelled("irradiance time offset");
  if (layout.offset) layout.file_zone = 0;
  layout.columns = {13, 14, 15, 6, 21};
  layout.stamp = [is_hourly = number_in(lines.cell(periods, rows_per_hour_cell)) == 1](const Row& row) {
    Stamp stamp{.month = whole(row[1]), .day = whole(row[2]), .hour = static_cast<double>(whole(row[3]))};
    if (!is_hourly) stamp.hour += whole(row[4]) / 60.0 - 1;  // the minutes count into the hour that ends then
    return stamp;
  };
  return layout;
}

WeatherLayout pvgis(const Lines& lines, int header) {
  const auto latitude = lines.labelled("latitude");
  const auto longitude = lines.labelled("longitude");
  if (!latitude || !longitude) lines.fail_without_site();
  WeatherLayout layout{.table = lines.table(header),
                       .latitude = *latitude,
                       .longitude = *longitude,
                       .file_zone = 0,
                       .wind_height = mast_height};
  layout.offset = lines.labelled("irradiance time offset").value_or(0);
  const Table& table = layout.table;
  layout.columns = {column(table, "g"), column(table, "gb"), column(table, "gd"), column(table, "t2m"),
                    optional_column(table, "ws10m")};
  layout.stamp = [time_column = column(table, "time")](const Row& row) {
    const std::vector<int> numbers = whole_numbers(row[time_column], 2);
    const int yyyymmdd = numbers[0];
    const int hour = numbers[1] / 100;
    const int minute = numbers[1] % 100;
    return Stamp{yyyymmdd / 100 % 100, yyyymmdd % 100, hour + minute / 60.0};
  };
  return layout;
}

/// The line `site` names the facts about the site, and the next one has their values.
WeatherLayout nsrdb(const Lines& lines, int site) {
  const auto fact = [&](std::string_view name) -> std::optional<double> {
    constexpr int most_facts = 100;
    for (int index = 0; index < most_facts; ++index)
      if (lower_case(lines.cell(site, index).text) == name) return number_in(lines.cell(site + 1, index));
    return std::nullopt;
  };
  const auto latitude = fact("latitude");
  const auto longitude = fact("longitude");
  const auto zone = fact("time zone");
  const int header = lines.find("minute");
  if (!latitude || !longitude || !zone || header < 0) lines.fail_without_site();
  WeatherLayout layout{.table = lines.table(header),
                       .latitude = *latitude,
                       .longitude = *longitude,
                       .file_zone = *zone,
                       .wind_height = 2,
                       .offset = 0};
  layout.local_zone = fact("local time zone").value_or(*zone);
  const Table& table = layout.table;
  layout.columns = {column(table, "ghi"), column(table, "dni"), column(table, "dhi"),
                    optional_column(table, "temperature"), optional_column(table, "wind_speed")};
  const int month = column(table, "month");
  const int day = column(table, "day");
  const int hour = column(table, "hour");
  const int minute = column(table, "minute");
  layout.stamp = [=](const Row& row) {
    return Stamp{whole(row[month]), whole(row[day]), whole(row[hour]) + whole(row[minute]) / 60.0};
  };
  return layout;
}

}  // namespace

double number_in(const Cell& cell) {
  std::string text(without_plus(cell.text));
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
