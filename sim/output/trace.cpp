#include "sim/output/trace.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "sim/output/csv.hpp"
#include "sim/output/text/phrases.hpp"

namespace evram::output {

void write_trace(std::ostream& out, const model::Scenario& scenario, std::span<const engine::Event> events) {
  constexpr std::array days{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
  out << "time_h,day,weekday,clock,subject,unit,event,detail,value\n";
  for (const engine::Event& event : events) {
    const std::int64_t second = std::llround(event.time * 3600), day = second / 86400;
    out << fmt::format("{:.12g},{},{},{:02}:{:02}:{:02},{},{},{},{},{}\n", event.time, day + 1, days[day % 7],
                       second / 3600 % 24, second / 60 % 60, second % 60,
                       csv_text(subject_path(scenario, event.kind, event.subject)),
                       event.unit < 0 ? "" : std::to_string(event.unit + 1), event.what, csv_text(event.detail),
                       std::isnan(event.value) ? "" : fmt::format("{:.8g}", event.value));
  }
}

}  // namespace evram::output
