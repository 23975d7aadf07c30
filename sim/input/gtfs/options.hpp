// What to take from a feed, and how to make duties of it. The command and the scenario key share these options.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/input/gtfs/position.hpp"
#include "sim/input/gtfs/rows.hpp"

namespace evram::input {
class Field;
}

namespace evram::input::gtfs {

/// An ID or a name that the user gave, and that the feed may turn out to lack.
struct Wanted {
  std::string text;
  Place place;
};

/// Which trips are read.
struct Selection {
  std::optional<Date> date;
  Place date_place;              // where it was given, or should have been
  std::vector<Wanted> agencies;  // empty for all
  std::vector<Wanted> routes;    // empty for all
};

/// How trips become duties.
struct Rules {
  std::optional<Position> depot;
  std::optional<Wanted> depot_stop;  // gives the depot's position, once the feed is read
  double detour = 1.3;               // road distance over straight distance
  double speed = 25;                 // of deadhead, km/h
  int split_gap = 2 * 3600;          // seconds
  int layover = 0;                   // the least between chained trips, seconds

  double deadhead_km(Position from, Position to) const { return detour * km_between(from, to); }
  int deadhead_seconds(Position from, Position to) const {
    return static_cast<int>(std::ceil(deadhead_km(from, to) / speed * 3600));
  }
};

struct Options {
  Selection selection;
  Rules rules;
};

/// The options' names, as a scenario spells them. A flag has - in place of _.
const std::vector<std::string>& option_keys();

/// `key` is one of `option_keys`. Agencies and routes add to those that were read before.
void read_option(std::string_view key, const Field& value, Options& options);

}  // namespace evram::input::gtfs
