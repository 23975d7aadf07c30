// What is read from the tables of a GTFS feed, and what is refused.
#include <boost/algorithm/string/replace.hpp>

#include "tests/input/feed.hpp"

using namespace evram;

namespace {

std::vector<int> trips_by_day(const SmallFeed& feed) {
  std::vector<int> trips;
  for (const model::ServiceDay& day : feed.week().days) trips.push_back(day.trips);
  return trips;
}

}  // namespace

TEST_CASE("a feed's calendar has exceptions, or only those") {
  SmallFeed feed;
  feed.add("t", "ab", "6:00:00", "7:00:00");
  CHECK(trips_by_day(feed) == std::vector{1, 1, 1, 1, 1, 0, 0});
  CHECK(feed.week().days[0].date == "2025-03-10");
  feed.tables["calendar_dates"] = "service_id,date,exception_type\nwork,20250311,2\nwork,20250316,1\nwork,20250312,1\n";
  CHECK(trips_by_day(feed) == std::vector{1, 0, 1, 1, 1, 0, 1});
  CHECK_THAT(feed.week().remarks.notes.at(2), contains("takes services away on 2025-03-11"));
  feed.tables.erase("calendar");
  CHECK(trips_by_day(feed) == std::vector{0, 0, 1, 0, 0, 0, 1});
  CHECK_THAT(feed.week().remarks.warnings.at(0), contains("does not cover 2025-03-10, 2025-03-11, so"));
}

TEST_CASE("a date without buses is refused, with one to try") {
  SmallFeed feed;
  feed.add("t", "ab", "6:00:00", "7:00:00");
  const auto [date, better] = GENERATE(table<std::string, std::string>(
      {{"2025-03-15", "2025-03-14"}, {"2024-03-15", "2025-01-06"}, {"2026-03-15", "2025-06-27"}}));
  feed.selection.date = input::gtfs::to_date(date);
  CHECK_THAT(feed.complaint(), contains("date: no bus runs on " + date));
  CHECK_THAT(feed.complaint(), contains("covers 2025-01-06 to 2025-06-29, so try " + better));
}

TEST_CASE("only buses are taken, of the agencies and routes that are asked for") {
  SmallFeed feed;
  feed.add("t", "ab", "6:00:00", "7:00:00");
  feed.add("u", "ac", "6:00:00", "7:00:00", "q,work,2");
  feed.add("v", "ad", "6:00:00", "7:00:00", "tram,work,3");
  const auto hops = [&] { return std::lround(feed.week().days[0].km / hop_km); };
  const auto only = [](const char* text) { return std::vector<input::gtfs::Wanted>{{text, input::Place::in("key")}}; };
  CHECK(hops() == 3);
  feed.selection.routes = only("X9");
  CHECK(hops() == 2);
  feed.selection.routes = only("T");
  CHECK_THAT(feed.complaint(), contains("key: no bus route \"T\""));
  feed.selection.routes.clear();
  feed.selection.agencies = only("Town Lines");
  CHECK(hops() == 1);
  feed.selection.agencies = only("conty");
  CHECK_THAT(feed.complaint(), contains("did you mean \"county\"?"));
}

TEST_CASE("stop times may come in any order, and without times between the ends") {
  SmallFeed feed;
  feed.tables["trips"] += "t,r,work,1\n";
  feed.tables["stop_times"] += "t,,,d,20\nt,7:00:00,7:10:00,b,100\nt,5:50:00,6:00:00,a,3\n";
  CHECK(feed.duties() == "1 mon-fri 06:00:00 07:00:00 5.00 t\n");
}

TEST_CASE("a trip is measured along its shape, in whatever unit the feed counts") {
  const double unit = GENERATE(1.0, 1000.0, 3280.84);
  const auto hops = [&](double last_stop, std::size_t warnings = 0) {
    SmallFeed feed;
    feed.tables["shapes"] = fmt::format(
        "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence,shape_dist_traveled\n"
        "s,45.1,7,30,{}\ns,45,7,4,0\ns,45.3,7,10,{}\n",
        50 * unit, 30 * unit);
    feed.tables["trips"] += "t,r,work,1,s\n";
    feed.tables["stop_times"] += fmt::format("t,6:00:00,6:00:00,a,1,0\nt,7:00:00,7:00:00,b,2,{}\n", last_stop * unit);
    CHECK(feed.week().remarks.warnings.size() == warnings);
    return feed.week().days[0].km / hop_km;
  };
  CHECK_THAT(hops(50), within_rel(5.0, 1e-9));
  CHECK_THAT(hops(10), within_rel(1.0, 1e-6));       // it turns short
  CHECK_THAT(hops(48), within_rel(5.0, 1e-9));       // it drives on to its stand
  CHECK_THAT(hops(0.05, 1), within_rel(5.0, 1e-9));  // its stops are in another unit than its shape
}

TEST_CASE("a trip that lacks its shape or its stops gets a warning") {
  SmallFeed feed;
  feed.add("t", "ac", "6:00:00", "7:00:00", "r,work,1,lost");
  feed.tables["trips"] += "empty,r,work,1\n";
  CHECK(feed.duties() == "1 mon-fri 06:00:00 07:00:00 2.00 t\n");
  const std::vector<std::string> warnings = feed.week().remarks.warnings;
  CHECK_THAT(warnings.at(0), contains("trips.txt:3:1: trip \"empty\" has no two timed stops"));
  CHECK_THAT(warnings.at(1), contains("trips.txt:2:1: shape_id \"lost\""));
}

TEST_CASE("frequencies repeat a trip up to, but not at, their end") {
  SmallFeed feed;
  feed.add("t", "aa", "0:00:00", "0:20:00");
  feed.tables["frequencies"] =
      "trip_id,start_time,end_time,headway_secs\nt,7:00:00,7:41:00,2400\nt,6:00:00,7:00:00,1800\n";
  CHECK(feed.duties() == "1 mon-fri 06:00:00 08:00:00 0.00 t@06:00:00 | t@06:30:00 | t@07:00:00 | t@07:40:00\n");
}

TEST_CASE("it does not matter how a feed's tables were saved") {
  const auto [from, to] = GENERATE(table<std::string, std::string>(
      {{"\n", "\r\n"}, {"\n", "\r"}, {"\n", "\n\n"}, {"\n", ",\n"}, {",", " , "}, {",", ";"}, {",", "\t"}}));
  SmallFeed feed;
  feed.add("t", "ab", "6:00:00", "7:00:00", "r,work,\"a \"\"b\"\"\"");
  for (auto& [name, text] : feed.tables) text = "\uFEFF" + boost::replace_all_copy(text, from, to);
  CHECK(feed.duties() == "a \"b\" mon-fri 06:00:00 07:00:00 1.00 t\n");
}

TEST_CASE("a row may straddle the pieces in which a table is read") {
  std::string_view rest = "a,b\r\n\"x,\"\"\ny\", 2\r\nlast,3";
  std::size_t piece = 3;  // the first piece holds the delimiter, and each later one is a single byte
  const auto read = [&](std::span<char> buffer) {
    const std::size_t count = rest.copy(buffer.data(), piece);
    piece = 1;
    rest.remove_prefix(count);
    return count;
  };
  input::gtfs::Rows rows(read, input::Place::in("t"));
  std::string seen;
  while (rows.next()) seen += fmt::format("{}:{}={};", rows.line(), rows.text(0), rows.text(rows.required("b")));
  CHECK(seen == "2:x,\"\ny=2;4:last=3;");
}

TEST_CASE("a feed's names become plain UTF-8") {
  SmallFeed feed;
  feed.add("t", "ab", "6:00:00", "7:00:00", "r,work,\xF8st\x1B[2J é");
  CHECK(feed.week().duties.at(0).name == "øst?[2J é");
}

TEST_CASE("a mistake in a feed is told with its file and line") {
  const auto [name, row, message] = GENERATE(table<std::string, std::string, std::string>({
      {"trips", "u,nowhere,work", "trips.txt:3:2: route_id \"nowhere\" is not in routes.txt; add it"},
      {"trips", "u,r,never", "trips.txt:3:3: service_id \"never\" is not in calendar.txt or"},
      {"trips", "t,r,work", "trips.txt:3:1: trip_id \"t\" is in an earlier row"},
      {"trips", "u,r,work,1,,more", "trips.txt:3:6: this row has more cells than the header"},
      {"trips", "\"u,r,work", "trips.txt:3:1: this cell's opening quote is never closed"},
      {"stop_times", "u,8:00:00,8:00:00,a,3", "stop_times.txt:4:1: trip_id \"u\" is not in trips.txt"},
      {"stop_times", "t,8:00:00,8:00:00,z,3", "stop_times.txt:4:4: stop_id \"z\" is not in stops.txt"},
      {"stop_times", "t,8:61:00,8:00:00,a,3", "stop_times.txt:4:2: arrival_time \"8:61:00\" is not a time"},
      {"stop_times", "t,0:10:00,0:10:00,a,3", "stop_times.txt:4:2: trip \"t\" ends before it begins"},
      {"stop_times", "t,,,a,3", "stop_times.txt:4:2: trip \"t\" has no time at its last stop"},
      {"stop_times", "t,8:00:00,8:00:00,a,", "stop_times.txt:4:5: stop_sequence is empty"},
      {"stop_times", "t,8:00:00,8:00:00,c,2", "has two stops with stop_sequence 2"},
      {"stop_times", "t,50:00:00,50:00:00,c,3", "trip \"t\" keeps its bus out past the end of the next day"},
      {"stops", "e,95,7", "stops.txt:6:2: stop_lat \"95\" will not do"},
      {"stops", "a,46,7", "stops.txt:6:1: stop_id \"a\" has another position"},
      {"calendar", "x,1,1,1,1,1,1,1,20250230,20250629", "calendar.txt:4:9: start_date \"20250230\" is not a date"},
      {"frequencies", "trip_id,start_time,end_time", "frequencies.txt:1:1: the header has no column headway_secs"},
      {"frequencies", "trip_id,start_time,end_time,headway_secs\nt,6:00,7:00,0", "frequencies.txt:2:4: headway_secs"},
  }));
  SmallFeed feed;
  feed.add("t", "ab", "6:00:00", "7:00:00");
  feed.tables[name] += row;
  CHECK_THAT(feed.complaint(), contains(message));
}

TEST_CASE("a missing table is named") {
  const std::string name = GENERATE("routes", "trips", "stops", "stop_times", "calendar");
  SmallFeed feed;
  feed.add("t", "ab", "6:00:00", "7:00:00");
  feed.tables.erase(name);
  CHECK_THAT(feed.complaint(), contains(name + ".txt") && contains("missing"));
}

TEST_CASE("a feed's row and its trips have limits") {
  SmallFeed feed;
  feed.add("t", "ab", "6:00:00", "7:00:00");
  feed.tables["frequencies"] = "trip_id,start_time,end_time,headway_secs\n";
  for (int i = 0; i < 6; ++i) feed.tables["frequencies"] += "t,0:00:00,100:00:00,1\n";
  CHECK_THAT(feed.complaint(), contains("frequencies.txt:7:1: here the week passes the limit of 2000000"));
  feed.tables["stops"] += std::string(2 << 20, 'x');
  CHECK_THAT(feed.complaint(), contains("stops.txt:6:1: this row passes the limit of 1 MiB"));
}
