#include "sim/output/trace.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "sim/output/csv.hpp"
#include "sim/output/text/missed_duties.hpp"
#include "sim/output/text/wrap.hpp"

namespace evram::output {
namespace {

bool has_named_duties(const model::Fleet& fleet) { return fleet.timetable && !fleet.timetable->duty_names.empty(); }

/// Returns the cells `time_h`, `day`, `weekday` and `clock`. Time 0 is the start of day 1, a Monday.
std::string time_cells(double hours) {
  constexpr std::array weekdays{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
  const std::int64_t seconds = std::llround(hours * 3600);
  const std::int64_t days = seconds / 86400;
  return fmt::format("{:.12g},{},{},{:02}:{:02}:{:02}", hours, days + 1, weekdays[days % 7], seconds / 3600 % 24,
                     seconds / 60 % 60, seconds % 60);
}

/// Returns the cells from `subject` to `value`.
std::string event_cells(const model::Scenario& scenario, const engine::Event& event) {
  const std::string subject = csv_text(subject_path(scenario, event.kind, event.subject));
  const std::string unit = event.unit < 0 ? "" : std::to_string(event.unit + 1);
  const std::string value = std::isnan(event.value) ? "" : fmt::format("{:.8g}", event.value);
  return fmt::format("{},{},{},{},{}", subject, unit, event.what, csv_text(event.detail), value);
}

}  // namespace

void write_trace(std::ostream& out, const model::Scenario& scenario, std::span<const engine::Event> events) {
  const bool has_duties = std::ranges::any_of(scenario.fleets, has_named_duties);
  out << "time_h,day,weekday,clock,subject,unit,event,detail,value" << (has_duties ? ",duty\n" : "\n");
  for (const engine::Event& event : events) {
    out << time_cells(event.time) << ',' << event_cells(scenario, event);
    if (has_duties) out << ',' << csv_text(event.duty);
    out << '\n';
  }
}

std::string missed_duties_note(const model::Scenario& scenario, std::span<const engine::Event> events) {
  std::map<int, std::map<std::string_view, int>> counts;  // by fleet and duty
  for (const engine::Event& event : events)
    if (event.what == "duty missed" && !event.duty.empty()) ++counts[event.subject][event.duty];
  std::string note;
  for (const auto& [fleet, by_duty] : counts) {
    std::vector<MissedDuty> missed;
    for (const auto& [name, count] : by_duty) missed.push_back({std::string(name), static_cast<double>(count)});
    const std::string list = most_missed(missed, [](double count) { return fmt::format("{:.0f}", count); });
    note += wrap(fmt::format("Duties of {} missed most often here: {}.", scenario.fleets[fleet].name, list));
  }
  return note;
}

}  // namespace evram::output
