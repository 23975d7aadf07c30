// stop_times.txt, in one pass and in any order of rows. Eight bytes are kept of each row that is needed.
#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "sim/input/gtfs/trips.hpp"
#include "sim/input/limits.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input::gtfs {
namespace {

class CallReader {
 public:
  CallReader(const Rows& rows, const Stops& stops) : rows_(rows), stops_(stops) {}

  /// Adds the present row to its trip.
  void add_to(TripRecord& record) const {
    if (rows_.has(window_)) {
      record.on_demand = true;
      return;
    }
    const auto sequence =
        static_cast<std::uint32_t>(rows_.whole(sequence_, 0, std::numeric_limits<std::uint32_t>::max()));
    const int stop = follow(rows_, stop_, stops_.numbers, "stops.txt");
    if (!stops_.positions[stop]) rows_.fail(stop_, "has no position; give it stop_lat and stop_lon in stops.txt");
    const std::optional<int> arrival = time(arrival_);
    const std::optional<int> departure = time(departure_);
    if (record.calls.empty() || sequence < record.first.sequence)
      record.first = {sequence, rows_.line(), departure ? departure : arrival, along()};
    if (record.calls.empty() || sequence > record.last.sequence)
      record.last = {sequence, rows_.line(), arrival ? arrival : departure, along()};
    record.calls.push_back({sequence, stop});
  }

  /// Puts the calls in order, once all are there, and takes the trip's ends from them.
  void finish(TripRecord& record, const Place& table) const {
    if (!record.is_timetabled()) return;
    const auto fail = [&](const EndCall& end, int column, std::string_view message) {
      table.at(end.line, column + 1).fail(fmt::format("trip {} {}", quote(record.trip.id), message));
    };
    std::ranges::sort(record.calls, {}, &Call::sequence);
    const auto clash = [](const Call& a, const Call& b) { return a.sequence == b.sequence && a.stop != b.stop; };
    if (const auto twice = std::ranges::adjacent_find(record.calls, clash); twice != record.calls.end())
      fail(record.first, sequence_, fmt::format("has two stops with stop_sequence {}; renumber them", twice->sequence));
    if (!record.first.time) fail(record.first, departure_, "has no time at its first stop; give it one");
    if (!record.last.time) fail(record.last, arrival_, "has no time at its last stop; give it one");
    Trip& trip = record.trip;
    trip.depart = *record.first.time;
    trip.arrive = *record.last.time;
    trip.from = record.calls.front().stop;
    trip.to = record.calls.back().stop;
    if (trip.arrive < trip.depart)
      fail(record.last, arrival_, "ends before it begins; after midnight, write 25:10:00 for 01:10:00");
  }

 private:
  std::optional<int> time(int column) const {
    return rows_.has(column) ? std::optional(rows_.time(column)) : std::nullopt;
  }

  std::optional<double> along() const {
    return rows_.has(along_) ? std::optional(rows_.number(along_, -limits::largest_amount, limits::largest_amount))
                             : std::nullopt;
  }

  const Rows& rows_;
  const Stops& stops_;
  int stop_ = rows_.required("stop_id");
  int sequence_ = rows_.required("stop_sequence");
  int arrival_ = rows_.required("arrival_time");
  int departure_ = rows_.required("departure_time");
  int along_ = rows_.column("shape_dist_traveled");
  int window_ = rows_.column("start_pickup_drop_off_window");
};

}  // namespace

void read_stop_times(const Archive& archive, const Stops& stops, TripRecords& trips) {
  Rows rows = archive.open("stop_times.txt");
  const int id = rows.required("trip_id");
  const CallReader reader(rows, stops);
  while (rows.next())
    if (TripRecord* record = trips.named_by(rows, id)) reader.add_to(*record);
  const Place table = archive.place("stop_times.txt");
  for (TripRecord& record : trips.records) reader.finish(record, table);
}

}  // namespace evram::input::gtfs
