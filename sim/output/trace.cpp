#include "sim/output/trace.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "sim/output/csv.hpp"
#include "sim/output/text/missed_duties.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/text_table.hpp"

namespace evram::output {
namespace {

bool has_named_duties(const model::Fleet& fleet) { return fleet.timetable && !fleet.timetable->duty_names.empty(); }

}  // namespace

void write_trace(std::ostream& out, const model::Scenario& scenario, std::span<const engine::Event> events) {
  constexpr std::array days{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
  const bool has_duties = std::ranges::any_of(scenario.fleets, has_named_duties);
  out << "time_h,day,weekday,clock,subject,unit,event,detail,value" << (has_duties ? ",duty\n" : "\n");
  for (const engine::Event& event : events) {
    const std::int64_t second = std::llround(event.time * 3600), day = second / 86400;
    out << fmt::format("{:.12g},{},{},{:02}:{:02}:{:02},{},{},{},{},{}", event.time, day + 1, days[day % 7],
                       second / 3600 % 24, second / 60 % 60, second % 60,
                       csv_text(subject_path(scenario, event.kind, event.subject)),
                       event.unit < 0 ? "" : std::to_string(event.unit + 1), event.what, csv_text(event.detail),
                       std::isnan(event.value) ? "" : fmt::format("{:.8g}", event.value));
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
