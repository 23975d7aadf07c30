#include "sim/input/keys/scenario_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "sim/input/keys/advice.hpp"
#include "sim/input/keys/block_reader.hpp"
#include "sim/input/keys/fleet_reader.hpp"
#include "sim/input/keys/parameters_reader.hpp"
#include "sim/input/keys/run_reader.hpp"
#include "sim/input/keys/station_reader.hpp"
#include "sim/input/keys/workshop_reader.hpp"
#include "sim/input/limits.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

std::vector<Field> section(const Field& document, std::string_view key) {
  const auto found = document.find(key);
  return found ? found->entries() : std::vector<Field>();
}

/// The subjects of one kind, by name.
class Index {
 public:
  explicit Index(std::string kind) : kind_(std::move(kind)) {}

  int add(const std::string& name) { return numbers_.emplace(name, numbers_.size()).first->second; }
  bool has(const std::string& name) const { return numbers_.contains(name); }

  /// The subject that `owner` names under this kind's key, if it has that key.
  std::optional<int> named_by(const Field& owner) const {
    const auto field = owner.find(kind_);
    if (!field) return std::nullopt;
    if (field->is_map()) field->fail(fmt::format("define it under `{}s`, and write its name here", kind_));
    if (const auto found = numbers_.find(field->text()); found != numbers_.end()) return found->second;
    field->fail(fmt::format("no {} {}; {}", kind_, quote(field->text()), suggest(field->text(), keys_of(numbers_))));
  }

 private:
  std::string kind_;
  std::map<std::string, int> numbers_;
};

class ScenarioReader {
 public:
  explicit ScenarioReader(const Field& document)
      : blocks_(section(document, "blocks")), weathers_(section(document, "weathers")) {
    const std::vector<Field> grids = section(document, "grids");
    const std::vector<Field> workshops = section(document, "workshops");
    const std::vector<Field> stations = section(document, "stations");
    const std::vector<Field> fleets = section(document, "fleets");
    if (const auto name = document.find("name"); name && !name->is_empty()) scenario_.name = name->text();
    const auto has_visitors = [](const Field& station) { return station.find("arrivals").has_value(); };
    scenario_.run = read_run(document.require("run", "{horizon: 1 year}"), std::ranges::any_of(stations, has_visitors));
    for (const Field& grid : grids) add_grid(grid.key(), grid);
    for (const Field& workshop : workshops) add_workshop(workshop);
    for (const Field& station : stations) add_station(station);
    for (const Field& fleet : fleets) add_fleet(fleet);
    check_spares(workshops, scenario_);
    advise({grids, workshops, stations, fleets}, scenario_);
    blocks_.check_unused();
    if (scenario_.fleets.empty() && scenario_.stations.empty() && scenario_.grids.empty())
      document.fail("there is nothing to measure; add an entry under `fleets`, `stations` or `grids`");
  }

  model::Scenario take() { return std::move(scenario_); }

 private:
  int add_grid(const std::string& name, const Field& field) {
    const model::BlockPtr block = blocks_.read(field, name);
    if (model::has_use_clock(*block)) field.fail("a grid is always in use; remove `clock: use` from its parts");
    if (model::has_maintenance(*block) || model::has_part_costs(*block))
      field.fail("a grid is not yours to maintain; remove `maintenance` and `cost` from its parts");
    scenario_.grids.push_back({name, block});
    return grids_.add(name);
  }

  void add_workshop(const Field& field) {
    scenario_.workshops.push_back(read_workshop(field));
    workshops_.add(field.key());
  }

  /// Whether the station has `grid: none`, and no grid or block is called that.
  bool is_off_grid(const Field& station) const {
    const auto grid = station.find("grid");
    return grid && grid->is_scalar() && grid->text() == "none" && !grids_.has("none") && !blocks_.has("none");
  }

  /// The index of a station's grid, which is added if it is new. A grid that is written in place takes the station's
  /// name, and one that names a block takes the block's.
  std::optional<int> grid_of(const Field& station) {
    const auto grid = station.find("grid");
    if (grid && grid->is_map()) {
      if (grids_.has(station.key()) || blocks_.has(station.key()))
        grid->fail("a grid in place takes its station's name, which is taken; define it under `grids`");
      return add_grid(station.key(), *grid);
    }
    if (is_off_grid(station)) return std::nullopt;
    if (grid && !grids_.has(grid->text()) && blocks_.has(grid->text())) return add_grid(grid->text(), *grid);
    return grids_.named_by(station);
  }

  void add_station(const Field& field) {
    field.allow(station_keys());
    model::Station station{field.key()};
    station.chargers = field.count_or(1, "chargers", 1, limits::units);
    station.charger = blocks_.read(field.find("charger"), "charger");
    station.grid = grid_of(field);
    station.workshop = workshops_.named_by(field);
    read_station(field, is_off_grid(field), weathers_, station);
    count_timers(field, station.chargers, *station.charger);
    scenario_.stations.push_back(std::move(station));
    stations_.add(field.key());
  }

  void add_fleet(const Field& field) {
    field.allow(fleet_keys());
    model::Fleet fleet{field.key()};
    fleet.size = field.count_or(1, "size", 1, limits::units);
    fleet.vehicle = blocks_.read(field.find("vehicle"), "vehicle");
    fleet.station = stations_.named_by(field);
    fleet.workshop = workshops_.named_by(field);
    read_fleet(field, fleet.station ? &scenario_.stations[*fleet.station] : nullptr, fleet);
    count_timers(field, fleet.size, *fleet.vehicle);
    scenario_.fleets.push_back(std::move(fleet));
  }

  /// The engine keeps a timer for each unit and for each of its parts, so their total is limited.
  void count_timers(const Field& field, std::int64_t units, const model::Block& block) {
    timers_ += units * (1 + block.leaf_count());
    if (timers_ > limits::timers)
      field.fail(fmt::format("this brings vehicles, chargers and their parts past the limit of {}; split the scenario",
                             limits::timers));
  }

  model::Scenario scenario_;
  BlockLibrary blocks_;
  Weathers weathers_;
  Index grids_{"grid"};
  Index workshops_{"workshop"};
  Index stations_{"station"};
  std::int64_t timers_ = 0;
};

void check_version(const Field& document) {
  if (!document.is_map()) document.fail("this is not a scenario; start with `evram: 1` and `run: {horizon: 1 year}`");
  const auto version = document.find("evram");
  if (version && version->number() != format_version)
    version->fail(
        fmt::format("this program reads format {0}; write `evram: {0}`, or use a newer evram", format_version));
}

}  // namespace

model::Scenario read_scenario(const Node& document, std::vector<std::string>& warnings) {
  Context context;
  const Field root(document, "", context);
  check_version(root);
  root.allow({"evram", "name", "parameters", "run", "tables", "blocks", "weathers", "grids", "workshops", "stations",
              "fleets"});
  root.require("evram", "1");
  define_parameters(section(root, "parameters"), context);
  model::Scenario scenario = ScenarioReader(root).take();
  warnings.insert(warnings.end(), context.warnings.begin(), context.warnings.end());
  return scenario;
}

}  // namespace evram::input
