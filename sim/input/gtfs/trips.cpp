#include "sim/input/gtfs/trips.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/input/gtfs/calendar.hpp"
#include "sim/input/gtfs/routes.hpp"
#include "sim/input/limits.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input::gtfs {
namespace {

void check_count(std::size_t trips, const Rows& rows) {
  if (trips > limits::feed_trips)
    rows.place(0).fail(fmt::format("here the week passes the limit of {} different trips; choose an agency or routes",
                                   limits::feed_trips));
}

}  // namespace

TripRecords read_trips(const Archive& archive, const Selection& selection, model::ImportRemarks& remarks) {
  const ById<bool> routes = choose_routes(archive, selection, remarks);
  const ById<Service> services = read_calendar(archive);
  Rows rows = archive.open("trips.txt");
  const int id = rows.required("trip_id");
  const int route = rows.required("route_id");
  const int service_id = rows.required("service_id");
  const int block = rows.column("block_id");
  const int shape = rows.column("shape_id");
  TripRecords trips;
  std::map<const Service*, model::Weekdays> weeks;  // of the services that chosen routes use
  while (rows.next()) {
    const auto [entry, is_new] = trips.numbers.emplace(rows.id(id), TripRecords::left_out);
    if (!is_new) rows.fail(id, "is in an earlier row too; remove or rename one");
    if (!follow(rows, route, routes, "routes.txt")) continue;
    const Service& service = follow(rows, service_id, services, "calendar.txt or calendar_dates.txt");
    const auto [week, is_first_use] = weeks.try_emplace(&service);
    if (is_first_use && selection.date) week->second = service.week_from(monday_of(*selection.date));
    if (week->second.none()) continue;
    entry->second = static_cast<int>(trips.records.size());
    TripRecord& record = trips.records.emplace_back();
    record.trip = {printable(rows.id(id)), printable(rows.text(block)), week->second};
    record.line = rows.line();
    record.shape = rows.text(shape);
    check_count(trips.records.size(), rows);
  }
  if (weeks.empty()) archive.place("trips.txt").fail("no trip is on a chosen bus route; add trips, or choose others");
  std::vector<const Service*> used;
  used.reserve(weeks.size());
  for (const auto& [service, week] : weeks) used.push_back(service);
  check_date(used, selection, archive.place(), remarks);
  return trips;
}

void read_frequencies(const Archive& archive, TripRecords& trips) {
  if (!archive.has("frequencies.txt")) return;
  Rows rows = archive.open("frequencies.txt");
  const int id = rows.required("trip_id");
  const int start = rows.required("start_time");
  const int end = rows.required("end_time");
  const int headway = rows.required("headway_secs");
  std::size_t count = trips.records.size();
  while (rows.next()) {
    TripRecord* record = trips.named_by(rows, id);
    if (!record) continue;
    const int first = rows.time(start);
    const int until = rows.time(end);
    if (until < first) rows.fail(end, "is before start_time; after midnight, write 25:10:00 for 01:10:00");
    const int step = static_cast<int>(rows.whole(headway, 1, 1'000'000));
    // No trip starts at end_time, where the next period may begin. A period of no length is one departure.
    for (int time = first; time < until || time == first; time += step) {
      record->starts.push_back(time);
      ++count;
      check_count(count, rows);
    }
  }
  for (TripRecord& record : trips.records) {
    std::ranges::sort(record.starts);
    record.starts.erase(std::unique(record.starts.begin(), record.starts.end()), record.starts.end());
  }
}

}  // namespace evram::input::gtfs
