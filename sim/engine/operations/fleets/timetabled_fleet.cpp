#include "sim/engine/operations/fleets/timetabled_fleet.hpp"

#include <cassert>
#include <cmath>

namespace evram::engine {
namespace {

/// The lesser of what the battery takes and the station offers, at each charge.
std::vector<model::Band> charging_curve(const model::Battery& battery, const model::Power& power) {
  std::vector<model::Band> curve;
  auto own = battery.curve.begin();
  auto offered = power.taper.begin();
  while (own != battery.curve.end() && offered != power.taper.end()) {
    const double top = std::min(own->top, offered->top);
    curve.push_back({top, std::min({own->power, offered->power, power.charger}), own->efficiency});
    if (own->top == top) ++own;
    if (offered->top == top) ++offered;
  }
  return curve;
}

}  // namespace

TimetabledFleet::TimetabledFleet(SimulationContext& context, int fleet, Site& site, int dispatch_timer)
    : Fleet(context, fleet, &site),
      timetable_(config_->timetable.get()),
      dispatch_timer_(dispatch_timer),
      states_(config_->size),
      departures_(*timetable_),
      assignment_(site, config_->size, timetable_->battery),
      packs_(timetable_->battery, config_->size, window_, *columns_->duties),
      duties_(window_, *columns_->duties),
      consumption_(timetable_->consumption) {
  curve_ = site.power().add_curve(charging_curve(timetable_->battery, *site.config().power));
  site.add_client(*this);
}

void TimetabledFleet::start() {
  Fleet::start();
  consumption_.start(Generator(context_->replication, stream_name("fleets", config_->name, "consumption")));
  departures_.start();
  pending_.clear();
  is_watching_ = false;
  assignment_.clear();
  last_day_faded_ = -1;
  duties_ = DutyTally(window_, *columns_->duties, context_->row);
  on_duty_hours_ = 0;
  used_ = 0;

  const double capacity = packs_.start(context_->row);
  for (int unit = 0; unit < config_->size; ++unit) {
    states_[unit] = {};
    charges_[unit] = {capacity, capacity};
    if (vehicles_->is_up(unit)) park(unit, 0);
  }
  at_warmup_ = totals(0);
  set_dispatch_timer(0);
}

void TimetabledFleet::observe(const ObservationTime& observation) {
  Fleet::observe(observation);
  if (observation.time == window_.from) at_warmup_ = totals(observation.time);
  if (observation.time < window_.to) return;
  const Totals at_horizon = totals(observation.time);
  const Row row = context_->row;
  row[columns_->duties->on_duty_hours] += at_horizon.on_duty_hours - at_warmup_.on_duty_hours;
  row[columns_->duties->used] += at_horizon.used - at_warmup_.used;
  row[columns_->duties->charged] += at_horizon.charged - at_warmup_.charged;
  row[columns_->duties->stored_change] += at_horizon.stored - at_warmup_.stored;
  packs_.finish();
}

TimetabledFleet::Totals TimetabledFleet::totals(double now) const {
  Totals sum{on_duty_hours_, used_, energy_charged(now)};
  for (int unit = 0; unit < config_->size; ++unit) {
    sum.stored += stored(unit, now);
    if (states_[unit].place != Place::road) continue;
    const Leg& leg = states_[unit].leg;
    sum.on_duty_hours += now - leg.left_at;
    sum.used += leg.used_by(now);
    sum.stored -= leg.used_by(now);
  }
  return sum;
}

// Dispatch.

/// Something has changed at the depot that may let a pending trip leave.
void TimetabledFleet::call_dispatcher(double now) {
  if (!pending_.is_empty()) context_->scheduler.dispatches.set(dispatch_timer_, now);
}

[[gnu::flatten]] void TimetabledFleet::dispatch(double now) {
  if (timetable_->battery.fade && departures_.next().due <= now) fade_parked(now);
  if (!pending_.is_empty()) serve_pending(now);
  for (; departures_.next().due <= now; departures_.pop()) {
    const Departure& departure = departures_.next();
    const double distance = departure.duty->distance * departure.season;
    duties_.falls_due(departure);
    for (int i = 0; i < departure.duty->count; ++i) serve({departure, distance * consumption_.next()}, now);
  }
  set_dispatch_timer(now);
}

/// Serves pending trips in the order in which they fell due. One that no vehicle can do does not hold up the others.
[[gnu::noinline]] void TimetabledFleet::serve_pending(double now) {
  while (!pending_.is_empty() && pending_.oldest().departure.deadline <= now) serve(pending_.take_oldest(), now);
  while (!pending_.is_empty()) {
    const FullestFirst::Choice choice = assignment_.choose(now);
    if (pending_.least_energy() > usable(choice)) return;
    send(choice.unit, pending_.take_first_within(usable(choice)), now);
  }
}

/// The trip leaves, is missed, or waits.
void TimetabledFleet::serve(const Trip& trip, double now) {
  const FullestFirst::Choice choice = assignment_.choose(now);
  if (trip.energy <= usable(choice)) {
    send(choice.unit, trip, now);
  } else if (trip.departure.deadline <= now) {
    miss(trip, choice.unit, now);
  } else {
    pending_.push(trip);
  }
}

/// The most energy that a trip with this vehicle may use.
double TimetabledFleet::usable(const FullestFirst::Choice& choice) const {
  return choice.stored - timetable_->battery.reserve + energy_tolerance;
}

/// While trips are pending, the fleet watches its site, since each new share of power moves the time at which a
/// vehicle will hold enough.
void TimetabledFleet::set_dispatch_timer(double now) {
  double time = departures_.next().due;
  if (!pending_.is_empty()) {
    const double enough_at = assignment_.time_to_hold(pending_.least_energy() + timetable_->battery.reserve, now);
    time = std::min({time, pending_.oldest().departure.deadline, std::max(enough_at, std::nextafter(now, never))});
  }
  context_->scheduler.dispatches.set(dispatch_timer_, time);
  const bool should_watch = !pending_.is_empty();
  if (should_watch == is_watching_) return;
  is_watching_ = should_watch;
  site_->add_watchers(is_watching_ ? 1 : -1);
}

void TimetabledFleet::send(int unit, const Trip& trip, double now) {
  assert(states_[unit].place == Place::depot && vehicles_->is_up(unit));
  const Departure& departure = trip.departure;
  take_from_depot(unit, now);
  states_[unit] = {Place::road, departure, {now, departure.duty->length, trip.energy}};
  const bool is_late = now > departure.due;
  if (is_late) leave_late(unit, trip);
  set_timer(unit, is_late ? now + departure.duty->length : departure.back);
  set_in_use(unit, true, now);
  if (context_->trace) record(unit, "leaves", now, {}, name_of(departure));
}

/// A vehicle that leaves the moment it holds enough has exactly that, so that it comes back with exactly its reserve.
void TimetabledFleet::leave_late(int unit, const Trip& trip) {
  duties_.left_late(trip.departure);
  const double enough = trip.energy + timetable_->battery.reserve;
  if (std::abs(charges_[unit].stored - enough) <= energy_tolerance) charges_[unit].stored = enough;
}

void TimetabledFleet::miss(const Trip& trip, int fullest, double now) {
  const bool has_vehicle = fullest >= 0;
  duties_.missed(trip.departure, has_vehicle);
  record(fullest, "duty missed", now, has_vehicle ? "no_charge" : "no_vehicle", name_of(trip.departure));
}

std::string_view TimetabledFleet::name_of(const Departure& departure) const {
  if (departure.name < 0) return {};
  return timetable_->duty_names[departure.name];
}

// Vehicles.

/// The vehicle's leg has ended.
[[gnu::flatten]] void TimetabledFleet::timer_due(int unit, double now) {
  come_back(unit, now);
  if (context_->trace) record(unit, "returns", now, {}, name_of(states_[unit].departure));
  park(unit, now);
}

void TimetabledFleet::come_back(int unit, double now) {
  Vehicle& vehicle = states_[unit];
  Charge& charge = charges_[unit];
  const double used = vehicle.leg.used_by(now);
  vehicle.place = Place::depot;
  on_duty_hours_ += now - vehicle.leg.left_at;
  used_ += used;
  charge.stored -= used;
  assert(charge.stored >= timetable_->battery.reserve - 2 * energy_tolerance);
  charge.full = std::max(charge.stored, packs_.use(unit, used, now));
  set_in_use(unit, false, now);
}

/// Sends a working vehicle at the depot to charge, unless it is full.
void TimetabledFleet::park(int unit, double now) {
  const Charge& charge = charges_[unit];
  call_dispatcher(now);
  if (charge.stored >= charge.full - energy_tolerance) return assignment_.add_full(unit, charge.stored);
  seek_charge<TimetabledFleet>(unit, rank(unit), now);
}

/// Its place in the queue. Its departure is taken to be the first that the vehicles now full or at the site cannot
/// cover.
double TimetabledFleet::rank(int unit) const {
  switch (site_->config().order) {
    case model::Order::lowest_charge: return charges_[unit].stored / charges_[unit].full;
    case model::Order::earliest_departure: {
      const int ahead = assignment_.full_count() + count_at_site() - pending_.count();
      return ahead < 0 ? pending_.oldest().departure.due : departures_.time_after(ahead);
    }
    case model::Order::first_come: break;
  }
  return 0;
}

void TimetabledFleet::changed(const Session& session, Session::Status from, double now) {
  assignment_.update(session);
  if (session.status != from) Fleet::changed(session, from, now);
}

void TimetabledFleet::charged(int unit, double now) {
  call_dispatcher(now);
  assignment_.add_full(unit, charges_[unit].stored);
}

void TimetabledFleet::take_from_depot(int unit, double now) {
  if (is_at_site(unit)) leave_site(unit, now);
  assignment_.remove(unit);
}

void TimetabledFleet::broke(int unit, double now) {
  if (states_[unit].place == Place::depot) return take_from_depot(unit, now);
  duties_.cut_short(states_[unit].departure);
  cancel_timer(unit);
  come_back(unit, now);
  record(unit, "duty cut short", now, {}, name_of(states_[unit].departure));
}

/// Applies calendar fade to full vehicles, before each day's first departure. Otherwise fade is applied on return, so
/// a pack too weak to leave would never be replaced.
[[gnu::noinline]] void TimetabledFleet::fade_parked(double now) {
  if (departures_.next().day == last_day_faded_) return;
  last_day_faded_ = departures_.next().day;
  for (int left = assignment_.full_count(); left > 0; --left) {
    const int unit = assignment_.longest_parked();
    assignment_.remove(unit);
    charges_[unit].full = std::max(charges_[unit].stored, packs_.use(unit, 0, now));
    park(unit, now);
  }
}

}  // namespace evram::engine
