#include "sim/model/imported_week.hpp"

#include <fmt/format.h>

namespace evram::model {

std::string ImportedDuty::km_text() const { return fmt::format("{:.2f}", km); }

std::string ImportedDuty::days_text() const {
  std::vector<std::string> ranges;
  for (int day = 0; day < 7; ++day) {
    if (!days[day]) continue;
    const int first = day;
    while (day < 6 && days[day + 1]) ++day;
    ranges.push_back(day == first ? std::string(day_names[day])
                                  : fmt::format("{}-{}", day_names[first], day_names[day]));
  }
  return fmt::format("{}", fmt::join(ranges, " "));
}

std::string ImportedDuty::trips_text() const { return fmt::format("{}", fmt::join(trips, " | ")); }

std::string clock_text(int seconds) {
  return fmt::format("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
}

}  // namespace evram::model
