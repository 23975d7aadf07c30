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

/// Anything outside its range is a code for a missing value, such as -9900, 9999 or 99.9.
struct Series {
  const char* key;
  double least, most;
  const char* unit;
  std::string_view other_units;  // words that show a header to be in another
};

constexpr std::array<Series, 5> all_series{{{"global", -5, 1600, "W/m²", "kw kwh kj mj btu"},
                                            {"direct", -5, 1600, "W/m²", "kw kwh kj mj btu"},
                                            {"diffuse", -5, 1600, "W/m²", "kw kwh kj mj btu"},
                                            {"temperature", -90, 70, "°C", "f °f degf k"},
                                            {"wind", 0, 90, "m/s", "km kph mph kt kts knots"}}};

struct Rows {
  std::vector<const Row*> rows;
  double first = 0, step = 0;  // hours; the first is of the year
};

/// None on 29 February, which the scenario's years do not have.
std::optional<double> hour_of_year(const WeatherLayout& layout, const Row& row) {
  const auto [month, day, hour] = layout.stamp(row);
  if (month == 2 && day == 29) return std::nullopt;
  if (month < 1 || month > 12 || day < 1 || day > model::days_in(month - 1) || hour > 24)
    row.front().place.fail(
        fmt::format("there is no day {} of month {}, at {:g} h; correct this row", day, month, hour));
  return model::month_starts[month - 1] + 24.0 * (day - 1) + hour;
}

double modulo(double value, double period) { return value - period * std::floor(value / period + 1e-9); }

Rows in_even_steps(const WeatherLayout& layout) {
  Rows result;
  std::vector<double> gaps;
  double before = 0;
  for (const Row& row : layout.table.rows()) {
    const auto hour = hour_of_year(layout, row);
    if (!hour) continue;
    result.rows.empty() ? void(result.first = *hour) : gaps.push_back(modulo(*hour - before, hours_per_year));
    result.rows.push_back(&row), before = *hour;
  }
  const Place& last = layout.table.rows().back().front().place;
  if (gaps.empty()) last.fail("the file ends here; give a whole year");
  std::vector<double> sorted = gaps;
  std::ranges::sort(sorted);
  const double minutes = std::round(60 * sorted[sorted.size() / 2]);
  if (minutes < 1 || std::fmod(60, minutes) != 0)
    last.fail(fmt::format("rows are {:g} min apart; use a file with rows each hour or half hour", minutes));
  result.step = minutes / 60;
  for (std::size_t i = 0; i < gaps.size(); ++i) {
    if (std::abs(gaps[i] - result.step) < 1e-6) continue;
    const bool back = gaps[i] < 1e-6 || gaps[i] > hours_per_year / 2;
    result.rows[i + 1]->front().place.fail(
        back ? "this row's time repeats or runs backwards; remove it, or put the rows in order"
             : fmt::format(
                   "{:g} h are missing before this row; fill them in, since a gap is never taken for darkness or calm",
                   gaps[i] - result.step));
  }
  const double hours = static_cast<double>(result.rows.size()) * result.step;
  if (modulo(hours, hours_per_year) > 1e-6)
    last.fail(fmt::format("the file ends here, {:g} h short of a whole year; add the rest",
                          hours_per_year - modulo(hours, hours_per_year)));
  return result;
}

void check_unit(const Column& column, const Series& series) {
  for (const std::string& word : words_in(column.title))
    if (is_listed(word, series.other_units))
      column.place.fail(
          fmt::format("{} must be in {}; convert it, or use the file as downloaded", quote(column.title), series.unit));
}

std::string series_text(const Rows& rows, int column, const Series& series, std::size_t first) {
  std::string text;
  for (std::size_t i = 0; i < rows.rows.size(); ++i) {
    const Cell& cell = (*rows.rows[(first + i) % rows.rows.size()])[column];
    const double value = number_in(cell);
    if (value < series.least || value > series.most)
      cell.place.fail(fmt::format("{} is no {} in {}, but a code for a missing one; fill it in", quote(cell.text),
                                  series.most > 100 ? "irradiance" : series.key, series.unit));
    fmt::format_to(std::back_inserter(text), "{}{:g}", i == 0 ? "" : " ",
                   series.least < -5 ? value : std::abs(std::max(value, 0.0)));
  }
  return text;
}

}  // namespace

void insert_weather_file(const std::string& text, const Place& file, Node& weather) {
  Context context;
  const Field given(weather, "weather", context);
  given.refuse({"latitude", "longitude", "series"}, "the file gives this; remove either it or the file");
  const WeatherLayout layout = read_weather_layout(text, file);
  double zone = layout.local_zone.value_or(std::round(layout.longitude / 15));
  if (const auto own = given.find("time_zone")) zone = own->within(-12, 14);

  // Each row holds for the step of the scenario's clock in which its moment lies.
  const Rows rows = in_even_steps(layout);
  const double moment = rows.first + layout.offset.value_or(-rows.step / 2) + zone - layout.file_zone;
  const double instant = std::max(0.0, modulo(moment, rows.step)), steps = std::round((moment - instant) / rows.step);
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
