// Times of day, days of the week, and what is built from them.
#pragma once

#include <vector>

#include "sim/input/text/field.hpp"
#include "sim/model/week.hpp"

namespace evram::input {

/// A stretch of time that recurs on some days of the week.
struct Period {
  std::vector<double> starts;  // hours of the week
  double length;               // hours
};

/// Reads the times of day under the keys `begin` and `end`, and an optional `days`. The end may be on the next day.
Period read_period(const Field& field, std::string_view begin, std::string_view end);

/// Reads one `{from, to, days}` or a list of them. The result is 1 within any of them, and 0 elsewhere.
model::Weekly read_periods(const Field& list);

/// Reads a price for a kWh, or a list of `{from, to, days, price}` in which later items override earlier ones.
model::Weekly read_tariff(const Field& field);

/// Reads a rate, or `{rate, by_hour, by_weekday}`.
model::Weekly read_arrivals(const Field& field);

/// Reads one value for all the months, or a list of twelve.
model::Monthly read_monthly(const Field& field, const std::function<double(const Field&)>& read);

}  // namespace evram::input
