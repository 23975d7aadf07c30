// A scenario as plain, validated values. Times are in hours; subjects refer to each other by index.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sim/model/block.hpp"
#include "sim/model/law.hpp"

namespace evram::model {

struct Run {
  double horizon = 0;
  double warmup = 0;  // below the horizon
  std::int64_t replications = 1000;
  std::uint64_t seed = 1;
  std::vector<double> times;      // of the curves: rising, from 0 to the horizon at most, never empty
  std::vector<double> durations;  // of the maintainability curve: rising, above 0, never empty

  double window() const { return horizon - warmup; }
};

struct Grid {
  std::string name;
  BlockPtr block;  // no use clock
};

struct Workshop {
  std::string name;
  int crews = 1;
};

struct Station {
  std::string name;
  int chargers = 1;
  BlockPtr charger;
  std::optional<int> grid, workshop;
};

/// Money for each hour of one vehicle.
struct Prices {
  double revenue = 0;         // in service
  double repair = 0;          // of work on one part
  std::vector<double> watch;  // in a watched state, by Block::watches
};

struct Fleet {
  std::string name;
  int size = 1;
  BlockPtr vehicle;
  Law discharge, charge;  // `charge` is Never only if `discharge` is
  std::optional<int> station, workshop;
  std::optional<int> required;  // 1 to `size`
  std::optional<Prices> prices;

  bool needs_charge() const { return !is_never(discharge); }
};

struct Scenario {
  std::string name;
  Run run;
  std::vector<Fleet> fleets;
  std::vector<Station> stations;
  std::vector<Grid> grids;
  std::vector<Workshop> workshops;
};

}  // namespace evram::model
