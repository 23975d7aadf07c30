#include <cmath>

#include "sim/input/text/date.hpp"
#include "sim/input/text/time.hpp"
#include "tests/fuzz/target.hpp"

using namespace evram::input;

void try_text(const std::string& text) {
  for (const DateOrder order : {DateOrder::day_first, DateOrder::month_first, DateOrder::year_first}) {
    const auto moment = parse_date(text, order);
    if (!moment) continue;
    const auto again = parse_date(date_text(moment->clock), order);
    require(again && moment->clock >= again->clock && moment->clock < again->clock + 60);
  }
  const double time = parse_time_of_day(text).value_or(0);
  const double length = parse_duration(text).value_or(0);
  require(time >= 0 && time <= 86400 && length >= 0 && std::isfinite(length));
}
