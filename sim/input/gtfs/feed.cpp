#include "sim/input/gtfs/feed.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/input/gtfs/calendar.hpp"
#include "sim/input/gtfs/trips.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input::gtfs {
namespace {

Stops read_stops(const Archive& archive) {
  Rows rows = archive.open("stops.txt");
  const int id = rows.required("stop_id");
  const int latitude = rows.required("stop_lat");
  const int longitude = rows.required("stop_lon");
  Stops stops;
  while (rows.next()) {
    std::optional<Position> position;
    if (rows.has(latitude) && rows.has(longitude))
      position = {rows.number(latitude, -90, 90), rows.number(longitude, -180, 180)};
    const auto [entry, is_new] = stops.numbers.emplace(rows.id(id), stops.positions.size());
    if (is_new) stops.positions.push_back(position);
    if (stops.positions[entry->second] != position)
      rows.fail(id, "has another position in an earlier row; remove or rename one");
  }
  return stops;
}

void check_timetabled(const std::vector<TripRecord>& records, const Archive& archive, model::ImportRemarks& remarks) {
  const auto count = std::ranges::count(records, false, &TripRecord::is_timetabled);
  if (count == 0) return;
  const TripRecord& first = *std::ranges::find(records, false, &TripRecord::is_timetabled);
  const std::string message =
      fmt::format("{}: trip {} has no two timed stops in stop_times.txt; add them, or it is left out ({} of {} are)",
                  archive.place("trips.txt").at(first.line, 1).text(), quote(first.trip.id), count, records.size());
  if (count == std::ssize(records)) throw InputError(message);
  remarks.warnings.push_back(message);
}

/// Lists the timetabled trips by departure. A trip that is in frequencies.txt is copied for each of its departures.
std::vector<Trip> list_departures(std::vector<TripRecord> records, model::ImportRemarks& remarks) {
  std::vector<Trip> trips;
  std::size_t copies = 0;
  for (TripRecord& record : records) {
    if (!record.is_timetabled()) continue;
    for (const int start : record.starts) {
      Trip& copy = trips.emplace_back(record.trip);
      copy.id += "@" + model::clock_text(start);
      copy.arrive += start - copy.depart;
      copy.depart = start;
    }
    copies += record.starts.size();
    if (record.starts.empty()) trips.push_back(std::move(record.trip));
  }
  if (copies > 0) remarks.notes.push_back(fmt::format("frequencies.txt gives {} of the trips.", copies));
  std::ranges::sort(trips, {}, [](const Trip& trip) { return std::tie(trip.depart, trip.arrive, trip.id); });
  return trips;
}

}  // namespace

Feed read_feed(const std::filesystem::path& path, const Place& asked_at, const Selection& selection) {
  const Archive archive(path, asked_at);
  Feed feed{.place = archive.place()};
  TripRecords trips = read_trips(archive, selection, feed.remarks);
  feed.monday = monday_of(*selection.date);
  feed.stops = read_stops(archive);
  read_frequencies(archive, trips);
  read_stop_times(archive, feed.stops, trips);
  check_timetabled(trips.records, archive, feed.remarks);
  measure_trips(archive, feed.stops, trips, feed.remarks);
  feed.trips = list_departures(std::move(trips.records), feed.remarks);
  return feed;
}

}  // namespace evram::input::gtfs
