#include <array>
#include <cmath>

#include "sim/input/gtfs/week.hpp"
#include "tests/fuzz/target.hpp"
#include "tests/support/folder.hpp"

using namespace evram;

namespace {

struct Table {
  const char* name;
  const char* text;
};

constexpr auto valid_feed = std::to_array<Table>({
    {"routes.txt", "route_id,route_type\nr,3"},
    {"calendar.txt", ""},
    {"calendar_dates.txt", "service_id,date,exception_type\ns,20250312,1"},
    {"stops.txt", "stop_id,stop_lat,stop_lon\na,45,7\nb,45.1,7"},
    {"trips.txt", "route_id,service_id,trip_id,block_id,shape_id\nr,s,t,1,h\nr,s,u,,"},
    {"stop_times.txt",
     "trip_id,arrival_time,departure_time,stop_id,stop_sequence,shape_dist_traveled\n"
     "t,6:00,6:00,a,1,0\nt,7:00,7:00,b,2,9\nu,7:00,7:00,b,1,\nu,8:00,8:00,a,2,"},
    {"shapes.txt", ""},
    {"frequencies.txt", ""},
});

/// Each trip of each day is in one duty, and each duty is one that a timetable can hold.
void check(const model::ImportedWeek& week) {
  constexpr int day = 24 * 3600;
  std::int64_t unserved = 0;
  for (const model::ServiceDay& each : week.days) unserved += each.trips;
  for (const model::ImportedDuty& duty : week.duties) {
    require(duty.leave >= 0 && duty.leave < day && duty.back > duty.leave && duty.back < 2 * day);
    require(std::isfinite(duty.km) && duty.km >= 0);
    unserved -= static_cast<std::int64_t>(duty.trips.size() * duty.days.count());
  }
  require(unserved == 0);
}

}  // namespace

/// The first byte picks a table of a valid feed, and the rest takes its place.
void try_text(const std::string& text) {
  static const Folder folder;
  if (text.empty()) return;
  const Table& chosen = valid_feed[static_cast<unsigned char>(text[0]) % valid_feed.size()];
  for (const Table& table : valid_feed) {
    std::filesystem::remove(folder / table.name);  // overwriting would wait for the disk
    folder.write(table.name, &table == &chosen ? text.substr(1) : table.text);
  }
  const input::Place place = input::Place::in("feed");
  try {
    const auto feed = input::gtfs::read_feed(folder / "", place, {input::gtfs::to_date("20250312"), place});
    check(input::gtfs::make_week(feed, {.depot = input::gtfs::Position{45.02, 7}}));
  } catch (const input::InputError&) {
  }
}
