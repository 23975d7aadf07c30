// Times of day, days of the week, and what is built from them.
#pragma once

#include <vector>

#include "sim/input/text/field.hpp"
#include "sim/model/week.hpp"

namespace evram::input {

/// The hours of the week at which something begins, from the key `begin` and an optional `days`; and how long it lasts
/// until the key `end`, which may be on the next day.
struct Period {
  std::vector<double> starts;
  double length;
};

Period read_period(const Field& field, std::string_view begin, std::string_view end);

/// From a list of `{from, to, days}`: 1 within any of them, and 0 elsewhere.
model::Weekly read_periods(const Field& list);

/// A price for a kWh; or a list of `{from, to, days, price}`, in which later items override earlier ones.
model::Weekly read_tariff(const Field& field);

/// A rate; or `{rate, by_hour, by_weekday}`.
model::Weekly read_arrivals(const Field& field);

/// One value for all the months, or a list of twelve.
model::Monthly read_monthly(const Field& field, const std::function<double(const Field&)>& read);

}  // namespace evram::input
