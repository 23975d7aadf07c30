#include "sim/engine/operations/island.hpp"

#include <map>
#include <memory>

namespace evram::engine {

namespace {

using model::Kind;

int count(const auto& list) { return static_cast<int>(list.size()); }

}  // namespace

OperatedIsland::OperatedIsland(const Plan& plan, const Island& island, ProgressReporter& reporter)
    : state_{SimulationContext(plan, island)}, reporter_(reporter) {
  reserve();
  for (int station = 0; station < std::ssize(island.stations); ++station) {
    Site& site = add_site(plan.scenario().stations[island.stations[station]], station);
    if (site.config().visitors)
      state_.visitor_sources.emplace_back(state_.context, station, site, count(state_.visitor_sources));
  }
  for (int fleet = 0; fleet < std::ssize(island.fleets); ++fleet) fleets_.push_back(&make_fleet(fleet));
  make_networks();
  for (Site& site : state_.sites) site.power().prepare();
}

void OperatedIsland::reserve() {
  const std::size_t stations = island().stations.size();
  const std::size_t fleets = island().fleets.size();
  state_.sites.reserve(stations + fleets);
  state_.visitor_sources.reserve(stations);
  state_.uncharged_fleets.reserve(fleets);
  state_.cycling_fleets.reserve(fleets);
  state_.ladder_fleets.reserve(fleets);
  state_.timetabled_fleets.reserve(fleets);
}

Site& OperatedIsland::add_site(const model::Station& config, int station) {
  return state_.sites.emplace_back(state_.context, config, station, count(state_.sites));
}

Fleet& OperatedIsland::make_fleet(int index) {
  SimulationContext& context = state_.context;
  const model::Fleet& fleet = context.scenario().fleets[island().fleets[index]];
  if (!fleet.needs_charge()) return state_.uncharged_fleets.emplace_back(context, index, nullptr);
  Site& site = fleet.station ? state_.sites[place_in(island().stations, *fleet.station)] : make_own_site(fleet);
  if (fleet.timetable)
    return state_.timetabled_fleets.emplace_back(context, index, site, count(state_.timetabled_fleets));
  if (fleet.ladder) return state_.ladder_fleets.emplace_back(context, index, site);
  return state_.cycling_fleets.emplace_back(context, index, site);
}

/// A perfect charger for each vehicle, with all the power that a battery takes.
Site& OperatedIsland::make_own_site(const model::Fleet& fleet) {
  model::Station& station = own_stations_.emplace_back(model::Station{.chargers = fleet.size});
  if (fleet.timetable) station.power = std::make_shared<const model::Power>(model::Power{model::unlimited});
  return add_site(station, -1);
}

void OperatedIsland::make_networks() {
  std::map<std::pair<std::string, int>, std::vector<int>> members;
  for (int station = 0; station < std::ssize(island().stations); ++station)
    if (const auto& rules = state_.sites[station].config().rules)
      members[{rules->network, rules->network.empty() ? station : 0}].push_back(station);
  for (const auto& [name, stations] : members)
    state_.networks.emplace_back(state_.context, stations, count(state_.networks));
}

void OperatedIsland::replicate(ReplicationId replication, Row row, Trace trace) {
  start(replication, row, trace);
  finish();
}

void OperatedIsland::start(ReplicationId replication, Row row, Trace trace) {
  SimulationContext& context = state_.context;
  context.replication = replication;
  context.row = row;
  context.trace = trace;
  context.equipment.start(replication, row, trace);
  context.scheduler = {.sites = Timers(count(state_.sites)),
                       .vehicles = Timers(count(fleets_)),
                       .arrivals = Timers(count(state_.visitor_sources)),
                       .patience = Timers(count(state_.visitor_sources)),
                       .dispatches = Timers(count(state_.timetabled_fleets)),
                       .years = Timers(count(state_.networks))};
  state_.now = 0;
  state_.observations_made = 0;
  for (Site& site : state_.sites) site.start();
  for (VisitorSource& visitors : state_.visitor_sources) visitors.start();
  for (Network& network : state_.networks) network.start();
  for (Fleet* fleet : fleets_) fleet->start();
}

void OperatedIsland::run_until(double time) {
  const std::vector<ObservationTime>& observations = state_.context.plan->observation_times();
  for (; state_.observations_made < observations.size() && observations[state_.observations_made].time <= time;
       ++state_.observations_made) {
    const ObservationTime& observation = observations[state_.observations_made];
    handle_events(observation.time);
    for (Site& site : state_.sites) site.observe(observation.time);
    for (Fleet* fleet : fleets_) fleet->observe(observation);
  }
  handle_events(time);
}

/// Runs to the horizon, and then on until the waits and breakdowns that began in the window have ended. Since some may
/// never end, it goes no further than twice the horizon, or 30 days past it.
void OperatedIsland::finish() {
  Equipment& equipment = state_.context.equipment;
  const double horizon = state_.context.window.to;
  const double last = horizon + std::max(horizon, 30 * model::hours_per_day);
  run_until(horizon);
  while (step(is_open() ? last : equipment.open_until())) reporter_.add(4, 0);
  for (VisitorSource& visitors : state_.visitor_sources) visitors.finish();
  equipment.finish();
}

/// Handles the events up to a time within the horizon, and reports progress after each batch of them.
void OperatedIsland::handle_events(double limit) {
  constexpr int batch = 1024;
  for (int events = batch; events == batch;) {
    const double since = state_.now;
    equipment_events_ = 0;
    events = 0;
    while (events < batch && step(limit)) ++events;
    if (events < batch) state_.now = std::max(state_.now, limit);
    state_.context.row[events_column] += events - equipment_events_;  // the equipment counts its own
    reporter_.add(2 * events, (state_.now - since) / state_.context.window.to * island().cost);
  }
}

/// Gives the time now, which never goes back although an event queue's ties may differ in their last bits.
inline double OperatedIsland::move_to(double time) {
  state_.now = std::max(state_.now, time);
  return state_.now;
}

inline void OperatedIsland::let_visitor_arrive() {
  const Scheduler& scheduler = state_.context.scheduler;
  state_.context.step_end_hint = scheduler.sites.next_time();  // one more at the ports moves it little
  state_.visitor_sources[scheduler.arrivals.next_slot()].arrive(move_to(scheduler.arrivals.next_time()));
}

/// Handles the next event. False if none is due by `limit`.
///
/// Whether a visitor comes before the next step ends is a toss-up, and the processor learns that it has guessed wrong
/// only once the last event has worked out that end. So the first test is against a hint, which is known much sooner
/// and is nearly always as good. A wrong hint changes no result, since the tests after it are complete.
[[gnu::always_inline]] inline bool OperatedIsland::step(double limit) {
  const auto& [sites, vehicles, arrivals, patience, dispatches, years] = state_.context.scheduler;
  const double change = state_.context.equipment.next_time();
  const double early = lesser(change, vehicles.next_time());
  const double late = lesser(lesser(limit, patience.next_time()), lesser(years.next_time(), dispatches.next_time()));
  const double others = lesser(early, late);
  // NOLINTNEXTLINE(bugprone-branch-clone)
  if (arrivals.next_time() < state_.context.step_end_hint && arrivals.next_time() < lesser(others, sites.next_time())) {
    let_visitor_arrive();
  } else if (sites.next_time() <= lesser(others, arrivals.next_time())) {
    state_.sites[sites.next_slot()].fire(move_to(sites.next_time()));
  } else if (arrivals.next_time() < early && arrivals.next_time() <= late) {
    let_visitor_arrive();
  } else if (vehicles.next_time() <= lesser(change, late)) {
    fleets_[vehicles.next_slot()]->fire(move_to(vehicles.next_time()));
  } else if (change <= late) {
    move_to(change);
    change_equipment();
  } else if (patience.next_time() <= late) {
    state_.visitor_sources[patience.next_slot()].give_up(move_to(patience.next_time()));
  } else if (dispatches.next_time() <= late) {
    state_.timetabled_fleets[dispatches.next_slot()].dispatch(move_to(dispatches.next_time()));
  } else if (years.next_time() <= late) {
    state_.networks[years.next_slot()].turn_year(move_to(years.next_time()));
  } else {
    return false;
  }
  return true;
}

void OperatedIsland::change_equipment() {
  Equipment& equipment = state_.context.equipment;
  const std::optional<Equipment::Change> change = equipment.step();
  ++equipment_events_;
  if (!change) return;
  if (change->kind == Kind::fleet) {
    fleets_[change->subject]->vehicle_changed(change->unit, change->up, state_.now);
  } else if (change->kind == Kind::grid) {
    for (const int station : equipment.stations_on(change->subject)) state_.sites[station].supply_changed(state_.now);
  } else if (change->plant >= 0) {
    state_.sites[change->subject].supply_changed(state_.now);
  } else {
    state_.sites[change->subject].charger_changed(change->unit, change->up, state_.now);
  }
}

bool OperatedIsland::is_open() const {
  return std::ranges::any_of(state_.visitor_sources, &VisitorSource::is_open) ||
         std::ranges::any_of(fleets_, &Fleet::is_open);
}

OperatedIsland::Snapshot OperatedIsland::save() const {
  const std::span<const double> sums = state_.context.row.sums();
  return {state_, {sums.begin(), sums.end()}};
}

/// The containers have the sizes that they had, so each member is assigned in its place and every pointer holds.
void OperatedIsland::restore(const Snapshot& snapshot) {
  state_ = snapshot.state;
  std::ranges::copy(snapshot.row, state_.context.row.sums().begin());
}

void simulate_operations(std::span<const Job> jobs, ProgressReporter& reporter) {
  replicate_each<OperatedIsland>(jobs, reporter);
}

}  // namespace evram::engine
