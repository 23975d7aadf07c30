// A feed small enough to work by hand. Its stops lie on one meridian, a tenth of a degree apart.
#pragma once

#include <fmt/format.h>

#include <map>
#include <numbers>

#include "sim/input/gtfs/week.hpp"
#include "tests/input/complaint.hpp"
#include "tests/support/folder.hpp"

/// The distance from one stop to the next.
inline constexpr double hop_km = 6371.0088 * std::numbers::pi / 1800;

class SmallFeed {
 public:
  /// By name, without ".txt". The week that is read is 10 to 16 March 2025.
  std::map<std::string, std::string> tables{
      {"agency", "agency_id,agency_name\ntown,Town Lines\ncounty,County Lines\n"},
      {"routes", "route_id,agency_id,route_short_name,route_type\nr,town,7,3\nq,county,X9,715\ntram,town,T,0\n"},
      {"calendar",
       "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n"
       "work,1,1,1,1,1,0,0,20250106,20250629\nsun,0,0,0,0,0,0,1,20250106,20250629\n"},
      {"stops", "stop_id,stop_lat,stop_lon\na,45,7\nb,45.1,7\nc,45.2,7\nd,45.3,7\n"},
      {"trips", "trip_id,route_id,service_id,block_id,shape_id\n"},
      {"stop_times", "trip_id,arrival_time,departure_time,stop_id,stop_sequence,shape_dist_traveled\n"},
  };
  evram::input::gtfs::Selection selection{evram::input::gtfs::to_date("2025-03-12"), evram::input::Place::in("date")};
  evram::input::gtfs::Rules rules;

  /// `stops` has a letter for each end, and `rest` the remaining cells of trips.txt.
  void add(const std::string& id, const std::string& stops, const std::string& depart, const std::string& arrive,
           const std::string& rest = "r,work,1") {
    tables["trips"] += id + "," + rest + "\n";
    tables["stop_times"] +=
        fmt::format("{0},{1},{1},{2},1\n{0},{3},{3},{4},2\n", id, depart, stops[0], arrive, stops[1]);
  }

  std::filesystem::path write() const {
    std::filesystem::remove_all(folder_ / "feed");
    std::filesystem::create_directory(folder_ / "feed");
    for (const auto& [name, text] : tables) folder_.write("feed/" + name + ".txt", text);
    return folder_ / "feed";
  }

  evram::model::ImportedWeek week() const {
    return make_week(read_feed(write(), evram::input::Place::in("feed"), selection), rules);
  }

  /// The duties, one to a line, with distances in hops.
  std::string duties() const {
    std::string text;
    for (const evram::model::ImportedDuty& duty : week().duties)
      text += fmt::format("{} {} {} {} {:.2f} {}\n", duty.name, duty.days_text(), evram::model::clock_text(duty.leave),
                          evram::model::clock_text(duty.back), duty.km / hop_km, duty.trips_text());
    return text;
  }

  std::string complaint() const {
    try {
      week();
    } catch (const evram::input::InputError& error) {
      return error.what();
    }
    return "accepted";
  }

 private:
  Folder folder_;
};
