#include "sim/input/gtfs/week.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "sim/input/gtfs/day.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input::gtfs {
namespace {

Position position_of(const Wanted& stop, const Feed& feed) {
  const auto found = feed.stops.numbers.find(stop.text);
  if (found == feed.stops.numbers.end() || !feed.stops.positions[found->second])
    stop.place.fail(fmt::format("{} has no stop {} with a position; give a stop_id, or latitude and longitude",
                                feed.place.text(), quote(stop.text)));
  return feed.stops.position(found->second);
}

/// Catches latitude and longitude that were swapped, or lost a sign.
void check_depot(const Feed& feed, const Rules& rules) {
  constexpr double furthest = 200;  // km
  const auto distance = [&](const Trip& trip) { return km_between(*rules.depot, feed.stops.position(trip.from)); };
  const Trip& nearest = *std::ranges::min_element(feed.trips, {}, distance);
  const Position start = feed.stops.position(nearest.from);
  if (distance(nearest) > furthest)
    feed.place.fail(
        fmt::format("the depot is {:.0f} km from the nearest start of a trip, which is at {:.2f}, {:.2f}; give the "
                    "depot's latitude first, and check the signs",
                    distance(nearest), start.latitude, start.longitude));
}

/// The service days that have the same trips, and so the same duties.
struct LikeDays {
  Trips trips;
  std::vector<int> days;
};

std::vector<LikeDays> group_days(const Feed& feed) {
  std::vector<LikeDays> groups;
  for (int day = 0; day < 7; ++day) {
    Trips trips;
    for (const Trip& trip : feed.trips)
      if (trip.days[day]) trips.push_back(&trip);
    auto group = std::ranges::find(groups, trips, &LikeDays::trips);
    if (group == groups.end()) group = groups.insert(group, {std::move(trips)});
    group->days.push_back(day);
  }
  return groups;
}

/// Gathers duties into one for all the days on which they are the same.
class DutyList {
 public:
  void add(const std::string& name, const Duty& duty, int service_day) {
    const auto [entry, is_new] = index_by_trips_.try_emplace(duty.trips, duties_.size());
    if (is_new) duties_.push_back(describe(name, duty));
    const int day = service_day + duty.days_later();  // it may lie in the week before or after
    duties_[entry->second].days.set((day % 7 + 7) % 7);
  }

  std::vector<model::ImportedDuty> take() { return std::move(duties_); }

 private:
  static model::ImportedDuty describe(const std::string& name, const Duty& duty) {
    const int midnight = duty.days_later() * seconds_per_day;
    model::ImportedDuty described{.name = name, .leave = duty.leave - midnight, .back = duty.back - midnight};
    described.km = duty.revenue_km + duty.deadhead_km;
    for (const Trip* trip : duty.trips) described.trips.push_back(trip->id);
    return described;
  }

  std::map<Trips, std::size_t> index_by_trips_;
  std::vector<model::ImportedDuty> duties_;
};

/// The most duties at once. It looks at two weeks, so that Sunday night's duties meet Monday's.
int most_on_the_road(const std::vector<model::ImportedDuty>& duties) {
  std::vector<std::pair<int, int>> periods;
  for (const model::ImportedDuty& duty : duties)
    for (int day = 0; day < 14; ++day)
      if (duty.days[day % 7])
        periods.emplace_back(day * seconds_per_day + duty.leave, day * seconds_per_day + duty.back);
  return most_at_once(periods);
}

void state_rules(const Rules& rules, std::vector<std::string>& notes) {
  notes.push_back(fmt::format("A block is split into duties at each gap of {:g} min or more.", rules.split_gap / 60.0));
  notes.push_back(fmt::format("Deadhead is {:g} times the straight line, at {:g} km/h.", rules.detour, rules.speed));
  notes.push_back(rules.depot ? fmt::format("Each duty begins and ends at the depot, at {}, {}.", rules.depot->latitude,
                                            rules.depot->longitude)
                              : "No depot is given, so the way to and from it is left out.");
}

void warn_of_blocks(const Feed& feed, const Rules& rules, const std::set<std::string>& overlapping,
                    std::vector<std::string>& warnings) {
  if (const auto loose = std::ranges::count(feed.trips, "", &Trip::block); loose > 0)
    warnings.push_back(
        fmt::format("{}: {} of {} trips have no block_id, so they were chained into few blocks, with "
                    "layovers of at least {:g} min; the agency's own blocks will differ",
                    feed.place.text(), loose, feed.trips.size(), rules.layover / 60.0));
  if (!overlapping.empty())
    warnings.push_back(
        fmt::format("{}: trips overlap in {} of the blocks, such as {}, so they were chained anew for several buses; "
                    "give each bus its own block_id",
                    feed.place.text(), overlapping.size(), quote(*overlapping.begin())));
}

}  // namespace

model::ImportedWeek make_week(const Feed& feed, Rules rules) {
  if (rules.depot_stop) rules.depot = position_of(*rules.depot_stop, feed);
  if (rules.depot) check_depot(feed, rules);
  model::ImportedWeek week{.remarks = feed.remarks};
  DutyList duties;
  std::set<std::string> overlapping;
  for (const LikeDays& group : group_days(feed)) {
    Day plan = plan_day(group.trips, feed.stops, rules, fmt::format("chain-{}-", model::day_names[group.days.front()]));
    overlapping.merge(plan.overlapping);
    for (const auto& [name, duty] : plan.duties) {
      if (!duty.fits_timetable())
        feed.place.fail(fmt::format("trip {} keeps its bus out past the end of the next day; choose other routes",
                                    quote(duty.trips.front()->id)));
      for (const int day : group.days) duties.add(name, duty, day);
    }
    for (const int day : group.days) {
      week.days[day] = plan.figures;
      week.days[day].date = to_text(feed.monday + std::chrono::days(day));
    }
  }
  week.duties = duties.take();
  week.most_on_the_road = most_on_the_road(week.duties);
  state_rules(rules, week.remarks.notes);
  warn_of_blocks(feed, rules, overlapping, week.remarks.warnings);
  return week;
}

}  // namespace evram::input::gtfs
