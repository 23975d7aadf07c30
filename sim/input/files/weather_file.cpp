#include "sim/input/files/weather_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/input/files/weather_layout.hpp"
#include "sim/input/text/field.hpp"
#include "sim/input/text/words.hpp"
#include "sim/model/week.hpp"

namespace evram::input {
namespace {

using model::hours_per_year;
using Row = std::vector<Cell>;

/// One quantity of a weather file. A value outside its range is a code for a missing one, such as -9900, 9999 or 99.9.
struct Series {
  const char* key;
  const char* noun;  // for messages
  double least;
  double most;
  bool is_signed;  // if not, a small negative value is a sensor's offset, and is taken as 0
  const char* unit;
  std::string_view other_units;  // words that show a header to be in another unit
};

/// In the order of WeatherLayout::columns.
constexpr std::array<Series, 5> all_series{{
    {"global", "irradiance", -5, 1600, false, "W/m²", "kw kwh kj mj btu"},
    {"direct", "irradiance", -5, 1600, false, "W/m²", "kw kwh kj mj btu"},
    {"diffuse", "irradiance", -5, 1600, false, "W/m²", "kw kwh kj mj btu"},
    {"temperature", "temperature", -90, 70, true, "°C", "f °f degf k"},
    {"wind", "wind", 0, 90, false, "m/s", "km kph mph kt kts knots"},
}};

/// Rows that cover whole years in even steps.
struct TimedRows {
  std::vector<const Row*> rows;
  double first = 0;  // the hour of the year of the first row
  double step = 0;   // hours
};

/// Gives nothing on 29 February, which the scenario's years do not have.
std::optional<double> hour_of_year(const WeatherLayout& layout, const Row& row) {
  const auto [month, day, hour] = layout.stamp(row);
  if (month == 2 && day == 29) return std::nullopt;
  if (month < 1 || month > 12 || day < 1 || day > model::days_in(month - 1) || hour > 24)
    row.front().place.fail(
        fmt::format("there is no day {} of month {}, at {:g} h; correct this row", day, month, hour));
  return model::month_starts[month - 1] + 24.0 * (day - 1) + hour;
}

/// The remainder, from 0 up. A value that rounding left just below a multiple of the period counts as that multiple.
double modulo(double value, double period) { return value - period * std::floor(value / period + 1e-9); }

/// The median of the gaps between rows, in hours. It must divide an hour.
double usual_step(std::vector<double> gaps, const Place& last_row) {
  if (gaps.empty()) last_row.fail("the file ends here; give a whole year");
  std::ranges::sort(gaps);
  const double minutes = std::round(60 * gaps[gaps.size() / 2]);
  if (minutes < 1 || std::fmod(60, minutes) != 0)
    last_row.fail(fmt::format("rows are {:g} min apart; use a file with rows each hour or half hour", minutes));
  return minutes / 60;
}

/// Fails unless the gap before a row is one step.
void check_gap(double gap, double step, const Place& row) {
  constexpr double tolerance = 1e-6;  // hours
  if (std::abs(gap - step) < tolerance) return;
  if (gap < tolerance || gap > hours_per_year / 2)
    row.fail("this row's time repeats or runs backwards; remove it, or put the rows in order");
  row.fail(fmt::format(
      "{:g} h are missing before this row; fill them in, since a gap is never taken for darkness or calm", gap - step));
}

TimedRows in_even_steps(const WeatherLayout& layout) {
  TimedRows result;
  std::vector<double> gaps;
  double previous = 0;
  for (const Row& row : layout.table.rows()) {
    const auto hour = hour_of_year(layout, row);
    if (!hour) continue;
    if (result.rows.empty()) {
      result.first = *hour;
    } else {
      gaps.push_back(modulo(*hour - previous, hours_per_year));
    }
    result.rows.push_back(&row);
    previous = *hour;
  }
  const Place& last_row = layout.table.rows().back().front().place;
  result.step = usual_step(gaps, last_row);
  for (std::size_t i = 0; i < gaps.size(); ++i) check_gap(gaps[i], result.step, result.rows[i + 1]->front().place);
  const double hours = static_cast<double>(result.rows.size()) * result.step;
  if (modulo(hours, hours_per_year) > 1e-6)
    last_row.fail(fmt::format("the file ends here, {:g} h short of a whole year; add the rest",
                              hours_per_year - modulo(hours, hours_per_year)));
  return result;
}

void check_unit(const Column& column, const Series& series) {
  for (const std::string& word : words_in(column.title))
    if (is_listed(word, series.other_units))
      column.place.fail(
          fmt::format("{} must be in {}; convert it, or use the file as downloaded", quote(column.title), series.unit));
}

/// A column's values with spaces between them, from the row `first` to the end and then round from the start.
std::string series_text(const TimedRows& rows, int column, const Series& series, std::size_t first) {
  std::string text;
  for (std::size_t i = 0; i < rows.rows.size(); ++i) {
    const Cell& cell = (*rows.rows[(first + i) % rows.rows.size()])[column];
    const double value = number_in(cell);
    if (value < series.least || value > series.most)
      cell.place.fail(fmt::format("{} is no {} in {}, but a code for a missing one; fill it in", quote(cell.text),
                                  series.noun, series.unit));
    const double kept = series.is_signed || value > 0 ? value : 0.0;
    fmt::format_to(std::back_inserter(text), "{}{:g}", i == 0 ? "" : " ", kept);
  }
  return text;
}

}  // namespace

void insert_weather_file(const std::string& text, const Place& file, Node& weather) {
  Context context;
  const Field field(weather, "weather", context);
  field.refuse({"latitude", "longitude", "series"}, "the file gives this; remove either it or the file");
  const WeatherLayout layout = read_weather_layout(text, file);
  constexpr double degrees_per_hour = 15;
  double zone = layout.local_zone.value_or(std::round(layout.longitude / degrees_per_hour));
  if (const auto chosen = field.find("time_zone")) zone = chosen->within(-12, 14);

  // The file's first row stands for `moment` on the scenario's clock, which is `instant` into step number `steps`. The
  // rows are rotated so that the series begins with the one for step 0.
  const TimedRows rows = in_even_steps(layout);
  const double moment = rows.first + layout.offset.value_or(-rows.step / 2) + zone - layout.file_zone;
  const double instant = std::max(0.0, modulo(moment, rows.step));
  const double steps = std::round((moment - instant) / rows.step);
  const auto first = static_cast<std::size_t>(modulo(-steps, std::round(hours_per_year / rows.step)));

  const auto scalar = [&](const std::string& value) { return Node{Node::Type::scalar, file.at(1, 1), value}; };
  Node series{Node::Type::map, file.at(1, 1)};
  series.add("step", scalar(fmt::format("{:g} min", 60 * rows.step)));
  series.add("instant", scalar(fmt::format("{:.4f} h", instant)));
  for (std::size_t i = 0; i < all_series.size(); ++i) {
    if (layout.columns[i] < 0) continue;
    check_unit(layout.table.columns()[layout.columns[i]], all_series[i]);
    series.add(all_series[i].key, scalar(series_text(rows, layout.columns[i], all_series[i], first)));
  }
  weather.add("latitude", scalar(fmt::format("{}", layout.latitude)));
  weather.add("longitude", scalar(fmt::format("{}", layout.longitude)));
  if (!weather.find("time_zone")) weather.add("time_zone", scalar(fmt::format("{}", zone)));
  if (!weather.find("wind_height")) weather.add("wind_height", scalar(fmt::format("{} m", layout.wind_height)));
  weather.add("series", std::move(series));
}

}  // namespace evram::input
