// A scenario as plain, validated values. Times are in hours; subjects refer to each other by index.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/model/battery_chains.hpp"
#include "sim/model/block.hpp"
#include "sim/model/law.hpp"
#include "sim/model/operations.hpp"
#include "sim/model/supply.hpp"

namespace evram::model {

struct Run {
  double horizon = 0;
  double warmup = 0;  // below the horizon
  std::int64_t replications = 1000;
  std::uint64_t seed = 1;
  bool fast_paths = true;         // false follows every vehicle, so that a trace shows the very history of a run
  std::vector<double> times;      // of the curves: rising, from 0 to the horizon at most, never empty
  std::vector<double> durations;  // of the maintainability curve: rising, above 0, never empty

  double window() const { return horizon - warmup; }

  /// The years by which uptime rules are judged. They end at the horizon, and a lone one may reach into the warm-up.
  int whole_years() const {
    return horizon < hours_per_year ? 0 : static_cast<int>(std::clamp(window() / hours_per_year + 1e-9, 1.0, 1e6));
  }
};

struct Grid {
  std::string name;
  BlockPtr block;  // no use clock
};

/// Each failure takes a spare and orders another.
struct Spares {
  std::string part;  // in Block::causes
  int stock = 0;
  Law lead_time;
};

struct Workshop {
  std::string name;
  int crews = 1;
  std::optional<Weekly> shifts;       // work pauses outside them
  std::optional<Law> notice, travel;  // before a failure is known; and for a crew to reach each job
  std::vector<Spares> spares;

  /// Work starts as soon as a crew is free, and never stops.
  bool is_plain() const { return !shifts && !notice && !travel && spares.empty(); }
};

struct Station {
  std::string name;
  int chargers = 1;
  BlockPtr charger;
  std::optional<int> grid, workshop;
  Order order = Order::first_come;

  // Each is null unless the scenario asks for it.
  std::shared_ptr<const Power> power;
  std::shared_ptr<const Visitors> visitors;
  std::shared_ptr<const UptimeRules> rules;
  std::shared_ptr<const StationPrices> prices;
  std::shared_ptr<const Supply> supply;  // only with `power`

  bool is_off_grid() const { return supply && !supply->connection.exists; }
};

/// Money for each hour of one vehicle.
struct Prices {
  double revenue = 0;         // in service
  double repair = 0;          // of work on one part
  std::vector<double> watch;  // in a watched state, by Block::watches
  double missed_duty = 0;     // for each one
};

struct Fleet {
  std::string name;
  int size = 1;
  BlockPtr vehicle;
  Law discharge, charge;  // `charge` is Never only if `discharge` is
  std::optional<int> station, workshop;
  std::optional<int> required;  // 1 to `size`
  std::optional<Prices> prices;
  // Null unless the scenario asks for it. Either of the first two replaces `discharge` and `charge`.
  std::shared_ptr<const Timetable> timetable;
  std::shared_ptr<const Ladder> ladder;
  std::shared_ptr<const Ageing> ageing;

  bool needs_charge() const { return !is_never(discharge) || timetable || ladder; }
};

struct Scenario {
  std::string name;
  Run run;
  std::vector<Fleet> fleets;
  std::vector<Station> stations;
  std::vector<Grid> grids;
  std::vector<Workshop> workshops;
};

/// False if its supply is sure never to fail.
inline bool can_lose_power(const Scenario& scenario, const Station& station) {
  return station.supply || (station.grid && can_fail(*scenario.grids[*station.grid].block));
}

}  // namespace evram::model
