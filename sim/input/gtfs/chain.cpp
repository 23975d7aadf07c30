// Each link from a trip to a later one saves a bus, so the fewest chains come from a largest matching of trips to
// their predecessors. A greedy pass links each trip to the nearest waiting bus, which keeps deadhead short. Augmenting
// paths then add the links that it missed.
#include "sim/input/gtfs/chain.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <queue>
#include <set>

namespace evram::input::gtfs {
namespace {

constexpr int none = -1;

struct Arrival {
  int ready;  // the time from which its bus may leave again
  int trip;

  bool operator<(const Arrival& other) const { return std::tie(ready, trip) < std::tie(other.ready, other.trip); }
};

/// A stop at which trips end.
struct Terminus {
  Position position;
  std::vector<Arrival> arrivals;  // earliest first
};

/// A terminus from which a bus may come to start a trip.
struct Approach {
  int terminus;
  int seconds;
};

/// A trip that looks for a bus, so that `origin`, which has none, may get one.
struct Seeker {
  int trip;
  int origin;
};

/// The termini, from south to north.
std::vector<Terminus> list_termini(const Trips& trips, const Stops& stops, int layover) {
  std::map<std::pair<double, double>, std::vector<Arrival>> arrivals;
  for (int i = 0; i < std::ssize(trips); ++i) {
    const Position end = stops.position(trips[i]->to);
    // A trip that takes no time must not follow itself.
    arrivals[{end.latitude, end.longitude}].push_back({std::max(trips[i]->arrive + layover, trips[i]->depart + 1), i});
  }
  std::vector<Terminus> termini;
  for (auto& [end, list] : arrivals) {
    std::sort(list.begin(), list.end());
    termini.push_back({{end.first, end.second}, std::move(list)});
  }
  return termini;
}

/// The termini near `start`, the nearest first. The search goes north and south, until latitude alone puts a terminus
/// out of reach.
std::vector<Approach> approaches_to(Position start, const std::vector<Terminus>& termini, const Rules& rules) {
  const auto latitude = [](const Terminus& terminus) { return terminus.position.latitude; };
  const int middle =
      static_cast<int>(std::ranges::lower_bound(termini, start.latitude, {}, latitude) - termini.begin());
  std::priority_queue<std::pair<double, int>> nearest;  // km and terminus, the furthest on top
  double reach = longest_chain_km;
  for (const int step : {1, -1}) {
    for (int i = step == 1 ? middle : middle - 1; i >= 0 && i < std::ssize(termini); i += step) {
      if (km_between(start, {latitude(termini[i]), start.longitude}) > reach) break;
      if (const double km = km_between(start, termini[i].position); km <= reach) nearest.emplace(km, i);
      if (nearest.size() > most_near_termini) nearest.pop();
      if (nearest.size() == most_near_termini) reach = nearest.top().first;
    }
  }
  std::vector<Approach> approaches;
  for (; !nearest.empty(); nearest.pop()) {
    const int terminus = nearest.top().second;
    approaches.push_back({terminus, rules.deadhead_seconds(termini[terminus].position, start)});
  }
  std::ranges::reverse(approaches);
  return approaches;
}

class Matching {
 public:
  Matching(const Trips& trips, const Stops& stops, const Rules& rules)
      : trips_(trips),
        termini_(list_termini(trips, stops, rules.layover)),
        before_(trips.size(), none),
        after_(trips.size(), none),
        reached_from_(trips.size(), none) {
    for (const Trip* trip : trips)
      if (!approaches_.contains(trip->from))
        approaches_[trip->from] = approaches_to(stops.position(trip->from), termini_, rules);
  }

  /// Gives each trip the bus that came last to the nearest terminus that has one. The other buses then wait longer,
  /// which leaves them gaps that are long enough to charge in.
  void link_greedily() {
    std::vector<std::set<Arrival>> waiting;
    waiting.reserve(termini_.size());
    for (const Terminus& terminus : termini_) waiting.emplace_back(terminus.arrivals.begin(), terminus.arrivals.end());
    for (int trip = 0; trip < std::ssize(trips_); ++trip) {
      for (const Approach& approach : approaches_.at(trips_[trip]->from)) {
        std::set<Arrival>& buses = waiting[approach.terminus];
        const auto too_late = buses.lower_bound({trips_[trip]->depart - approach.seconds + 1, none});
        if (too_late == buses.begin()) continue;
        link(std::prev(too_late)->trip, trip);
        buses.erase(std::prev(too_late));
        break;
      }
    }
  }

  /// Looks for augmenting paths, by a breadth-first search from all the trips that have no bus. A trip may take the bus
  /// of another, which then seeks one in turn. Each arrival is looked at once at most. Returns false if no link was
  /// added, and then none can be.
  bool augment() {
    seen_.assign(termini_.size(), 0);
    std::queue<Seeker> seekers;
    for (int trip = 0; trip < std::ssize(trips_); ++trip)
      if (before_[trip] == none) seekers.push({trip, trip});
    bool added = false;
    for (; !seekers.empty(); seekers.pop()) {
      if (before_[seekers.front().origin] != none) continue;
      const int free = seek(seekers.front(), seekers);
      if (free == none) continue;
      relink_from(free);
      added = true;
    }
    return added;
  }

  std::vector<Trips> chains() const {
    std::vector<Trips> chains;
    for (int first = 0; first < std::ssize(trips_); ++first) {
      if (before_[first] != none) continue;
      Trips& chain = chains.emplace_back();
      for (int trip = first; trip != none; trip = after_[trip]) chain.push_back(trips_[trip]);
    }
    return chains;
  }

 private:
  void link(int earlier, int later) {
    assert(trips_[earlier]->depart < trips_[later]->depart);
    after_[earlier] = later;
    before_[later] = earlier;
  }

  /// Returns a trip whose bus is free and can come in time, or else `none`. If a bus could come but is taken, the trip
  /// that has it joins the seekers.
  int seek(Seeker seeker, std::queue<Seeker>& seekers) {
    const Trip& trip = *trips_[seeker.trip];
    for (const Approach& approach : approaches_.at(trip.from)) {
      const std::vector<Arrival>& arrivals = termini_[approach.terminus].arrivals;
      std::size_t& seen = seen_[approach.terminus];
      while (seen < arrivals.size() && arrivals[seen].ready + approach.seconds <= trip.depart) {
        const int earlier = arrivals[seen].trip;
        ++seen;
        reached_from_[earlier] = seeker.trip;
        if (after_[earlier] == none) return earlier;
        seekers.push({after_[earlier], seeker.origin});
      }
    }
    return none;
  }

  /// Follows the search back from a bus that is free. Each seeker takes the bus that it found, and gives up its own.
  void relink_from(int free) {
    while (free != none) {
      const int seeker = reached_from_[free];
      const int given_up = before_[seeker];
      link(free, seeker);
      free = given_up;
    }
  }

  const Trips& trips_;
  std::vector<Terminus> termini_;
  std::unordered_map<int, std::vector<Approach>> approaches_;  // by the stop at which trips start
  std::vector<int> before_;        // for each trip, the previous one of the same bus, or `none`
  std::vector<int> after_;         // likewise the next one
  std::vector<int> reached_from_;  // the seeker that found each trip's bus
  std::vector<std::size_t> seen_;  // how many of each terminus's arrivals this pass has seen
};

}  // namespace

std::vector<Trips> chain(const Trips& trips, const Stops& stops, const Rules& rules) {
  Matching matching(trips, stops, rules);
  matching.link_greedily();
  // Each pass visits every trip, and the last few links take many passes. So a huge feed stops early, without them.
  constexpr std::size_t most_visits = 2'000'000;
  for (std::size_t visits = 0; visits < most_visits; visits += trips.size())
    if (!matching.augment()) break;
  return matching.chains();
}

}  // namespace evram::input::gtfs
