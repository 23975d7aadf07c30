// A week of a feed's bus trips, each reduced to its ends and its length.
#pragma once

#include <cassert>
#include <filesystem>
#include <string>
#include <vector>

#include "sim/input/gtfs/ids.hpp"
#include "sim/input/gtfs/options.hpp"
#include "sim/model/imported_week.hpp"

namespace evram::input::gtfs {

struct Stops {
  ById<int> numbers;
  std::vector<std::optional<Position>> positions;  // by number; an entrance or a corridor may have none

  /// Every stop at which a trip calls has a position.
  Position position(int stop) const {
    assert(positions[stop]);
    return *positions[stop];
  }
};

struct Trip {
  std::string id;
  std::string block;  // empty if the feed gives none
  model::Weekdays days;
  int depart = 0;  // seconds since its service day began
  int arrive = 0;
  int from = 0;  // the numbers of its first and last stops
  int to = 0;
  double km = 0;
};

struct Feed {
  Place place;
  Date monday;
  Stops stops;
  std::vector<Trip> trips;  // by departure; one for each departure that frequencies.txt gives
  model::ImportRemarks remarks;
};

/// `asked_at` is where the feed was named.
Feed read_feed(const std::filesystem::path& path, const Place& asked_at, const Selection& selection);

}  // namespace evram::input::gtfs
