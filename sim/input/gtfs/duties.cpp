#include "sim/input/gtfs/duties.hpp"

namespace evram::input::gtfs {
namespace {

/// One trip with the ways from the depot and back to it. Without a depot those ways have no length.
struct Outing {
  const Trip* trip;
  Position start;
  Position end;
  int leave;  // the depot
  int back;
  double km_out = 0;
  double km_back = 0;
};

Outing outing_for(const Trip& trip, const Stops& stops, const Rules& rules) {
  Outing outing{&trip, stops.position(trip.from), stops.position(trip.to), trip.depart,
                std::max(trip.arrive, trip.depart + 1)};
  if (!rules.depot) return outing;
  outing.leave -= rules.deadhead_seconds(*rules.depot, outing.start);
  outing.back += rules.deadhead_seconds(outing.end, *rules.depot);
  outing.km_out = rules.deadhead_km(*rules.depot, outing.start);
  outing.km_back = rules.deadhead_km(outing.end, *rules.depot);
  return outing;
}

bool returns_between(const Outing& earlier, const Outing& later, const Rules& rules) {
  return later.trip->depart - earlier.trip->arrive >= rules.split_gap && earlier.back <= later.leave;
}

}  // namespace

std::vector<Duty> duties_of(const Trips& trips, const Stops& stops, const Rules& rules) {
  std::vector<Duty> duties;
  std::optional<Outing> previous;
  for (const Trip* trip : trips) {
    const Outing outing = outing_for(*trip, stops, rules);
    const bool stays_out = previous && !returns_between(*previous, outing, rules) &&
                           Duty{.leave = duties.back().leave, .back = outing.back}.fits_timetable();
    if (stays_out) {  // the way to the depot, which was counted for the previous trip, becomes the way to this one
      duties.back().deadhead_km += rules.deadhead_km(previous->end, outing.start) - previous->km_back;
    } else {
      duties.push_back({.leave = outing.leave, .back = outing.back, .deadhead_km = outing.km_out});
    }
    Duty& duty = duties.back();
    duty.trips.push_back(trip);
    duty.back = std::max(duty.back, outing.back);
    duty.revenue_km += trip->km;
    duty.deadhead_km += outing.km_back;
    previous = outing;
  }
  return duties;
}

}  // namespace evram::input::gtfs
