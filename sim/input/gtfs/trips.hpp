// The trips of the week while their tables are read: trips.txt, stop_times.txt and frequencies.txt.
#pragma once

#include "sim/input/gtfs/archive.hpp"
#include "sim/input/gtfs/feed.hpp"

namespace evram::input::gtfs {

/// A trip's visit to a stop. There are millions, so it is small.
struct Call {
  std::uint32_t sequence;
  int stop;
};

/// A trip's first or last call. Only those need a time and a distance.
struct EndCall {
  std::uint32_t sequence = 0;
  int line = 0;                 // in stop_times.txt
  std::optional<int> time;      // of leaving the first, or of reaching the last
  std::optional<double> along;  // the distance along the shape, in the feed's own unit
};

struct TripRecord {
  Trip trip;
  int line = 0;  // in trips.txt
  std::string shape;
  std::vector<Call> calls;
  EndCall first;
  EndCall last;
  bool on_demand = false;   // it has zones or windows in place of stops and times
  std::vector<int> starts;  // from frequencies.txt

  bool is_timetabled() const { return calls.size() > 1 && !on_demand; }
};

struct TripRecords {
  static constexpr int left_out = -1;

  std::vector<TripRecord> records;
  ById<int> numbers;  // of every trip: its index in `records`, or `left_out`

  /// The trip that a cell names; null if it is left out.
  TripRecord* named_by(const Rows& rows, int column) {
    const int number = follow(rows, column, numbers, "trips.txt");
    return number == left_out ? nullptr : &records[number];
  }
};

/// Reads the trips of the chosen routes that run in the chosen week.
TripRecords read_trips(const Archive& archive, const Selection& selection, model::ImportRemarks& remarks);

/// Gives each trip its calls. A timetabled trip gets them in order, and also its ends and times.
void read_stop_times(const Archive& archive, const Stops& stops, TripRecords& trips);

/// Gives a trip that runs at a headway its `starts`.
void read_frequencies(const Archive& archive, TripRecords& trips);

/// Gives each timetabled trip its length.
void measure_trips(const Archive& archive, const Stops& stops, TripRecords& trips, model::ImportRemarks& remarks);

}  // namespace evram::input::gtfs
