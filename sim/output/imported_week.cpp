#include "sim/output/imported_week.hpp"

#include <fmt/format.h>

#include <cmath>
#include <sstream>

#include "sim/output/csv.hpp"
#include "sim/output/json_values.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/text_table.hpp"
#include "sim/output/text/wrap.hpp"

namespace evram::output {
namespace {

constexpr std::string_view scenario_template = R"(evram: 1
name: Buses in the week of {monday}
run: {{horizon: 1 year, replications: 100}}
stations:
  depot:
    chargers: {buses}
    power: 150 kW
    charger: {{failure: 4000 h, repair: 3 days}}
fleets:
  buses:
    size: {buses}
    vehicle: {{failure: 3000 h, repair: 10 h, clock: use}}
    battery: {{capacity: 500 kWh, reserve: 10 %}}
    consumption: 1.2 kWh/km
    station: depot
    duties:
)";

std::string scenario_text(const model::ImportedWeek& week, const FeedKeys& keys) {
  const int spare_buses = (week.most_on_the_road + 4) / 5;  // a fifth more than are ever on the road, rounded up
  const int buses = week.most_on_the_road + spare_buses;
  std::string text = fmt::format(scenario_template, fmt::arg("monday", week.days[0].date), fmt::arg("buses", buses));
  for (const auto& [key, values] : keys) {
    // JSON is valid YAML, so its writer does the quoting.
    const Json value = values.size() == 1 ? Json(values[0]) : Json(values);
    text += fmt::format("      {}: {}\n", key, json_text(value));
  }
  return text;
}

std::string days_table(const model::ImportedWeek& week) {
  const auto km = [](double value) { return with_commas(std::llround(value)); };
  TextTable table;
  table.add({"day", "trips", "km", "blocks", "chained", "peak", "duties", "deadhead km", "longest duty km"});
  for (int i = 0; i < 7; ++i) {
    const model::ServiceDay& day = week.days[i];
    table.add({fmt::format("{} {}", model::day_names[i], day.date), with_commas(day.trips), km(day.km),
               with_commas(day.blocks), day.chained > 0 ? with_commas(day.chained) : "", with_commas(day.peak),
               with_commas(day.duties), km(day.deadhead_km), km(day.longest_duty_km)});
  }
  return table.text();
}

std::string as_comments(const std::string& text) {
  std::istringstream lines(text);
  std::string comments;
  for (std::string line; std::getline(lines, line);) comments += line.empty() ? "#\n" : "# " + line + "\n";
  return comments;
}

double to_metre(double km) { return std::round(km * 1000) / 1000; }

}  // namespace

std::string to_text(const model::ImportedWeek& week, const FeedKeys& keys) {
  const std::string advice = fmt::format(
      "This week repeats, with at most {} of its duties on the road at once. Below is a scenario to start from: save "
      "this text as depot.yaml. Only the duties come from the feed, so replace the other figures with your own.",
      with_commas(week.most_on_the_road));
  return as_comments(days_table(week) + "\n" + wrap_all(week.remarks.notes) + "\n" + wrap(advice)) +
         scenario_text(week, keys);
}

std::string to_json(const model::ImportedWeek& week, const FeedKeys& keys) {
  Json json{{"evram", 1}};
  for (const model::ServiceDay& day : week.days)
    json["days"][day.date] = {{"trips", day.trips},
                              {"km", to_metre(day.km)},
                              {"blocks", day.blocks},
                              {"peak", day.peak},
                              {"chained", day.chained},
                              {"duties", day.duties},
                              {"deadhead_km", to_metre(day.deadhead_km)},
                              {"longest_duty_km", to_metre(day.longest_duty_km)}};
  json["most_on_the_road"] = week.most_on_the_road;
  json["notes"] = week.remarks.notes;
  json["warnings"] = week.remarks.warnings;
  json["scenario"] = scenario_text(week, keys);
  return json_text(json, 2) + "\n";
}

std::string to_csv(const std::vector<model::ImportedDuty>& duties) {
  // The name is not the first column, because a row that starts with a word such as "Total" is read as a row of totals.
  std::string text = "days,leave,return,distance (km),name,trips\n";
  for (const model::ImportedDuty& duty : duties)
    text += fmt::format("{},{},{},{},{},{}\n", duty.days_text(), model::clock_text(duty.leave),
                        model::clock_text(duty.back), duty.km_text(), csv_text(duty.name), csv_text(duty.trips_text()));
  return marked_for_excel(text);
}

}  // namespace evram::output
