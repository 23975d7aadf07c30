// From a feed's trips to duties, and from those to a scenario's timetable.
#include <random>

#include "sim/input/gtfs/chain.hpp"
#include "sim/input/sensitivity_factors.hpp"
#include "tests/input/feed.hpp"

using namespace evram;
namespace gtfs = input::gtfs;

namespace {

/// Deadhead of one hop is then two hops long, and takes 20 minutes.
void simplify(gtfs::Rules& rules) {
  rules.detour = 2;
  rules.speed = 6 * hop_km * (1 + 1e-9);
}

bool may_follow(const gtfs::Trip& a, const gtfs::Trip& b, const gtfs::Stops& stops, const gtfs::Rules& rules) {
  return a.arrive + rules.layover + rules.deadhead_seconds(stops.position(a.to), stops.position(b.from)) <= b.depart;
}

/// Finds the fewest buses by trying each trip on every bus. `lasts` has the last trip of each bus so far.
std::size_t fewest_buses(std::span<const gtfs::Trip> trips, const gtfs::Trips& lasts, const gtfs::Stops& stops,
                         const gtfs::Rules& rules) {
  if (trips.empty()) return lasts.size();
  std::size_t fewest = SIZE_MAX;
  for (std::size_t bus = 0; bus <= lasts.size(); ++bus) {
    if (bus < lasts.size() && !may_follow(*lasts[bus], trips[0], stops, rules)) continue;
    gtfs::Trips next = lasts;
    next.resize(std::max(lasts.size(), bus + 1));
    next[bus] = trips.data();
    fewest = std::min(fewest, fewest_buses(trips.subspan(1), next, stops, rules));
  }
  return fewest;
}

std::string fleet_with(const std::string& duties) {
  return "fleets: {f: {size: 9, battery: {capacity: 300 kWh, power: 500 kW}, consumption: 1 kWh/km, duties: " + duties +
         "}}\n";
}

std::string names_of(const model::Scenario& scenario) {
  const model::Timetable& timetable = *scenario.fleets[0].timetable;
  std::string names;
  for (const int name : timetable.name_by_duty) names += (name < 0 ? "-" : timetable.duty_names[name]) + ";";
  return names;
}

}  // namespace

TEST_CASE("a block is one duty with deadhead, or several if it has long gaps") {
  SmallFeed feed;
  simplify(feed.rules);
  feed.add("v", "ca", "11:00:00", "12:00:00");
  feed.add("t", "ab", "6:00:00", "7:00:00");
  feed.add("u", "cd", "8:00:00", "9:00:00");
  CHECK(feed.duties() == "1 mon-fri 06:00:00 09:00:00 4.00 t | u\n1 mon-fri 11:00:00 12:00:00 2.00 v\n");
  feed.rules.depot = {45.1, 7};
  CHECK(feed.duties() == "1 mon-fri 05:40:00 09:40:00 10.00 t | u\n1 mon-fri 10:40:00 12:20:00 6.00 v\n");
  const model::ServiceDay day = feed.week().days[0];
  CHECK(std::tuple(day.trips, day.blocks, day.peak, day.chained, day.duties) == std::tuple(3, 1, 1, 0, 2));
  CHECK_THAT(day.km, within_rel(4 * hop_km, 1e-9));
  CHECK_THAT(day.deadhead_km, within_rel(12 * hop_km, 1e-9));
  feed.rules.split_gap = 2 * 3600 + 1;
  CHECK(feed.duties() == "1 mon-fri 05:40:00 12:20:00 12.00 t | u | v\n");
  feed.rules.split_gap = 3600;
  feed.rules.depot = {44.9, 7};  // too far to go back to in either gap
  CHECK(feed.duties() == "1 mon-fri 05:40:00 12:20:00 12.00 t | u | v\n");
  feed.rules.depot = {7, 45};
  CHECK_THAT(feed.complaint(), contains("latitude first"));
}

TEST_CASE("a duty belongs to the day on which it leaves, and the week wraps round") {
  SmallFeed feed;
  simplify(feed.rules);
  feed.rules.depot_stop = {"b", input::Place::in("depot")};
  feed.add("early", "ab", "0:10:00", "1:00:00", "r,work,1");
  feed.add("late", "bc", "23:30:00", "25:00:00", "r,work,2");
  feed.add("owl", "ba", "24:30:00", "25:00:00", "r,sun,3");
  CHECK(feed.duties() ==
        "1 mon-thu sun 23:50:00 25:00:00 3.00 early\n2 mon-fri 23:30:00 25:20:00 3.00 late\n"
        "3 mon 00:30:00 01:20:00 3.00 owl\n");
  CHECK(feed.week().days[6].trips == 1);
  CHECK(feed.week().most_on_the_road == 2);
}

TEST_CASE("a block whose trips overlap gets several buses") {
  SmallFeed feed;
  feed.add("t", "ab", "6:00:00", "7:00:00");
  feed.add("u", "ab", "6:30:00", "7:30:00");
  CHECK(feed.duties() == "1 mon-fri 06:00:00 07:00:00 1.00 t\n1 mon-fri 06:30:00 07:30:00 1.00 u\n");
  CHECK_THAT(feed.week().remarks.warnings.back(), contains("trips overlap in 1 of the blocks, such as \"1\""));
}

TEST_CASE("trips without a block are chained, even where the nearest bus is the wrong one") {
  SmallFeed feed;
  simplify(feed.rules);
  feed.add("own", "ab", "5:00:00", "6:00:00");
  feed.add("to-b", "ab", "6:00:00", "7:00:00", "r,work");
  feed.add("to-c", "ac", "6:01:00", "7:00:00", "r,work");
  feed.add("from-b", "bc", "7:20:00", "8:00:00", "r,work");
  feed.add("from-a", "ab", "7:21:00", "8:00:00", "r,work");  // only the bus at b can get here
  CHECK(feed.duties() ==
        "1 mon-fri 05:00:00 06:00:00 1.00 own\nchain-mon-1 mon-fri 06:00:00 08:00:00 4.00 to-b | from-a\n"
        "chain-mon-2 mon-fri 06:01:00 08:00:00 5.00 to-c | from-b\n");
  CHECK_THAT(feed.week().remarks.warnings.back(), contains("4 of 5 trips have no block_id, so they were chained"));
  feed.rules.layover = 120;
  CHECK(feed.week().days[0].chained == 3);
}

TEST_CASE("chains can be driven, and no fewer would do") {
  std::mt19937 random(GENERATE(range(0, 200)));
  const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
  gtfs::Stops stops;
  for (int i = 0; i < 5; ++i) stops.positions.emplace_back(gtfs::Position{45 + below(100) / 1e3, 7 + below(100) / 1e3});
  const gtfs::Rules rules{.layover = below(300)};
  std::vector<gtfs::Trip> trips;
  for (int time = 0; trips.size() < 9; time += below(1200))
    trips.push_back({.depart = time, .arrive = time + 60 + below(1800), .from = below(5), .to = below(5)});
  gtfs::Trips all;
  for (const gtfs::Trip& trip : trips) all.push_back(&trip);

  const std::vector<gtfs::Trips> chains = gtfs::chain(all, stops, rules);
  CHECK(chains.size() == fewest_buses(trips, {}, stops, rules));
  gtfs::Trips driven;
  for (const gtfs::Trips& chain : chains) {
    for (std::size_t i = 1; i < chain.size(); ++i) CHECK(may_follow(*chain[i - 1], *chain[i], stops, rules));
    driven.insert(driven.end(), chain.begin(), chain.end());
  }
  CHECK(std::ranges::is_permutation(driven, all));
}

TEST_CASE("a scenario reads its feed once, whatever is changed") {
  SmallFeed feed;
  feed.add("t", "ab", "6:00:00", "7:00:00");
  feed.add("u", "cd", "8:00:00", "9:00:00");
  const std::filesystem::path path = feed.write();
  const input::Source source(
      start + "parameters: {winding: 2}\n" + fleet_with("{gtfs: feed, date: 2025-03-12, detour: winding}"), {},
      path.parent_path() / "d.yaml");
  std::filesystem::remove_all(path);
  const auto first_km = [&](const std::vector<input::Setting>& changes) {
    return source.scenario(changes).fleets[0].timetable->duties[0].distance;
  };
  CHECK(first_km({}) == 44.48);
  CHECK(first_km({{"fleets.f.duties.detour", "1"}}) == 33.36);
  CHECK(first_km({{"parameters.winding", "3"}}) == 55.6);
  CHECK(first_km({{"fleets.f.duties.split_gap", "1 h"}}) == 11.12);
  CHECK(first_km({{"fleets.f.duties.detour", "1"}, {"fleets.f.duties.0.distance", "7 km"}}) == 7);
  CHECK_THAT(source.read().resolved, contains("t | u"));
  CHECK(names_of(input::read_text(source.read().resolved).scenario) == "1;1;1;1;1;");
  for (const model::SensitivityFactor& factor : input::find_levers(source, 0.1, {}))
    CHECK_THAT(factor.key, !contains("duties"));
}

TEST_CASE("a feed's options are checked where they stand") {
  const auto [duties, message] = GENERATE(table<std::string, std::string>({
      {"{gtfs: f, date: 12/3/2025}", "d.yaml:3:115: fleets.f.duties.date: \"12/3/2025\" is not a date"},
      {"{gtfs: f, detuor: 2}", "did you mean \"detour\"?"},
      {"{gtfs: f, detour: 0.5}", "from 1 to 10"},
      {"{gtfs: f, split_gap: 90}", "has no unit"},
      {"{gtfs: f, depot: [95, 7]}", "latitude and longitude in degrees"},
      {"{gtfs: none.zip}", "d.yaml:3:106: cannot read \"none.zip\""},
      {"{leave: '06:00'}", "expected a list of duties"},
  }));
  CHECK_THAT(complaint(start + fleet_with(duties)), contains(message));
}

TEST_CASE("duties have the names of their items or rows") {
  const std::string times = "days: mon, leave: '06:00', return: '07:00', distance: 9 km";
  const std::string list = fmt::format("[{{name: b, {0}}}, {{name: a, {0}}}, {{{0}}}, {{name: b, {0}}}]", times);
  CHECK(names_of(input::read_text(start + fleet_with(list)).scenario) == "-;b;b;a;");

  const auto [header, names] = GENERATE(table<std::string, std::string>(
      {{"id,name", "=y;"}, {"block,id", "x;"}, {"route,Duty", "=y;"}, {"route,line", "-;"}}));
  const Folder folder;
  folder.write("d.csv", "days,leave,return,distance (km)," + header + "\nmon,06:00,07:00,9,x,'=y\n");
  CHECK(names_of(input::read_text(start + fleet_with("d.csv"), {}, folder / "d.yaml").scenario) == names);
}

TEST_CASE("one warning names all the duties that are too long") {
  const std::string times = "leave: '06:00', return: '16:00', distance";
  const std::string said = warnings(fleet_with(
      fmt::format("[{{name: a, days: mon, {0}: 310 km}}, {{name: b, {0}: 350 km}}, {{name: c, {0}: 300 km}}, "
                  "{{name: a, days: sat, {0}: 400 km}}, {{{0}: 301 km}}]",
                  times)));
  CHECK(std::ranges::count(said, '\n') == 1);
  CHECK_THAT(said, contains("3 duties can never be met: they take up to 400 kWh, and a full battery gives 300"));
  CHECK_THAT(said, contains("they are \"a\", \"b\", item 4\n"));
}
