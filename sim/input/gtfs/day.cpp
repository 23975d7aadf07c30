#include "sim/input/gtfs/day.hpp"

#include <algorithm>
#include <map>

namespace evram::input::gtfs {
namespace {

struct Block {
  std::string name;
  Trips trips;

  std::pair<int, int> period() const {
    return {trips.front()->depart, std::ranges::max(trips, {}, &Trip::arrive)->arrive};
  }

  /// Feeds round their times, so a short overlap is no sign of a second bus.
  bool needs_several_buses() const {
    constexpr int rounding = 5 * 60;
    const auto overlap = [](const Trip* a, const Trip* b) { return a->arrive > b->depart + rounding; };
    return std::ranges::adjacent_find(trips, overlap) != trips.end();
  }
};

/// The feed's own blocks, followed by those that are chained from its other trips. `chained` counts the latter.
std::vector<Block> list_blocks(const Trips& trips, const Stops& stops, const Rules& rules,
                               const std::string& chain_name, int& chained) {
  std::map<std::string, Trips> by_name;
  for (const Trip* trip : trips) by_name[trip->block].push_back(trip);
  std::vector<Block> blocks;
  for (auto& [name, own] : by_name)
    if (!name.empty()) blocks.push_back({name, std::move(own)});
  for (Trips& linked : chain(by_name[""], stops, rules)) {
    ++chained;
    blocks.push_back({chain_name + std::to_string(chained), std::move(linked)});
  }
  return blocks;
}

void add_duties(const std::string& name, std::vector<Duty> duties, Day& day) {
  for (Duty& duty : duties) {
    ++day.figures.duties;
    day.figures.deadhead_km += duty.deadhead_km;
    day.figures.longest_duty_km = std::max(day.figures.longest_duty_km, duty.revenue_km + duty.deadhead_km);
    day.duties.emplace_back(name, std::move(duty));
  }
}

}  // namespace

int most_at_once(const std::vector<std::pair<int, int>>& periods) {
  std::map<int, int> changes;
  for (const auto& [begin, end] : periods) {
    ++changes[begin];
    --changes[end];
  }
  int now = 0;
  int most = 0;
  for (const auto& [time, change] : changes) {
    now += change;
    most = std::max(most, now);
  }
  return most;
}

Day plan_day(const Trips& trips, const Stops& stops, const Rules& rules, const std::string& chain_name) {
  Day day;
  std::vector<std::pair<int, int>> periods;
  for (const Block& block : list_blocks(trips, stops, rules, chain_name, day.figures.chained)) {
    periods.push_back(block.period());
    std::vector<Trips> buses{block.trips};
    if (block.needs_several_buses()) {
      day.overlapping.insert(block.name);
      buses = chain(block.trips, stops, rules);
    }
    for (const Trips& bus : buses) add_duties(block.name, duties_of(bus, stops, rules), day);
  }
  for (const Trip* trip : trips) day.figures.km += trip->km;
  day.figures.trips = static_cast<int>(trips.size());
  day.figures.blocks = static_cast<int>(periods.size());
  day.figures.peak = most_at_once(periods);
  return day;
}

}  // namespace evram::input::gtfs
