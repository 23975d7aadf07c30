#include "sim/engine/operations/timetabled_fleet.hpp"

#include <utility>

#include "sim/engine/core/clock.hpp"

namespace evram::engine {
namespace {

namespace sums = tally::duties;
using model::Band;

/// The lesser of what the battery takes and the station offers, at each charge.
std::vector<Band> charging_curve(const model::Battery& battery, const model::Power& power) {
  std::vector<Band> curve;
  auto own = battery.curve.begin(), offered = power.taper.begin();
  while (own != battery.curve.end() && offered != power.taper.end()) {
    const double top = std::min(own->top, offered->top);
    curve.push_back({top, std::min({own->power, offered->power, power.charger}), own->efficiency});
    own += own->top == top, offered += offered->top == top;
  }
  return curve;
}

}  // namespace

TimetabledFleet::TimetabledFleet(Stage& stage, int fleet, Site& site)
    : Fleet(stage, fleet, &site),
      timetable_(*given_.timetable),
      curve_(charging_curve(timetable_.battery, *site.given().power)),
      departures_before_{0},
      consumption_(timetable_.consumption),
      packs_(timetable_.battery, given_.size, stage.window),
      first_slot_(stage.agenda.claim(*this, given_.size)),
      dispatch_slot_(stage.departures.claim(dispatcher_, 1)),
      trips_(given_.size),
      ready_(given_.size, 1) {
  for (const model::Duty& duty : timetable_.duties)
    departures_before_.push_back(departures_before_.back() + duty.count);
}

void TimetabledFleet::start() {
  Fleet::start();
  generator_ = Generator(stage_.trial, stream_name("fleets", given_.name, "consumption"));
  sums_ = stage_.row + columns_.duties;
  on_duty_.start(sums_ + sums::on_duty_hours, 0, stage_.window.from);
  using_.start(sums_ + sums::used, 0, stage_.window.from);
  const double capacity = packs_.start(sums_);
  ready_.clear(), pending_.clear();
  ready_count_ = 0, wanted_ = never, next_duty_ = 0, last_day_ = last_day_missed_ = last_day_faded_ = -1;
  for (int unit = 0; unit < given_.size; ++unit) {
    trips_[unit] = {};
    sessions_[unit].stored = sessions_[unit].full = capacity, sessions_[unit].curve = curve_;
    if (vehicles_.is_up(unit)) park(unit, 0);
  }
  stored_at_start_ = all_stored(0);
  stage_.departures.set(dispatch_slot_, departure(0));
}

void TimetabledFleet::note(const Mark& mark) {
  Fleet::note(mark);
  if (mark.time == stage_.window.from) stored_at_start_ = all_stored(mark.time);
  if (mark.time < stage_.window.to) return;
  sums_[sums::stored_change] += all_stored(mark.time) - stored_at_start_;
  on_duty_.add(0, mark.time), using_.add(0, mark.time), packs_.finish();
}

double TimetabledFleet::used_by(const Trip& trip, double now) const {
  return trip.left_at == never ? 0 : trip.energy * std::min(1.0, (now - trip.left_at) / trip.length);
}

double TimetabledFleet::all_stored(double now) const {
  double sum = 0;
  for (int unit = 0; unit < given_.size; ++unit)
    sum += site_->stored_at(sessions_[unit], now) - used_by(trips_[unit], now);
  return sum;
}

double TimetabledFleet::departure(std::int64_t duty) const {
  const std::int64_t count = std::ssize(timetable_.duties), weeks = duty / count;
  return on_the_second(static_cast<double>(weeks) * model::hours_per_week + timetable_.duties[duty % count].leave);
}

/// The first that the vehicles now ready or at the chargers could not cover.
double TimetabledFleet::departure_in_need() const {
  const int covered = ready_count_ + at_site() - static_cast<int>(pending_.size());
  if (covered < 0) return pending_.front().due;
  const std::int64_t count = std::ssize(timetable_.duties), weekly = departures_before_.back();
  const std::int64_t place = departures_before_[next_duty_ % count] + covered;
  const auto duty = std::ranges::upper_bound(departures_before_, place % weekly) - departures_before_.begin() - 1;
  return departure((next_duty_ / count + place / weekly) * count + duty);
}

void TimetabledFleet::call_dispatcher(double now) {
  if (!pending_.empty()) stage_.departures.set(dispatch_slot_, now);
}

/// Or a pack too weak for any duty would never age, nor be replaced.
void TimetabledFleet::fade_parked(double now) {
  for (int left = ready_count_; left > 0; --left) {
    const int unit = ready_.pop_front(0);
    --ready_count_;
    sessions_[unit].full = std::max(sessions_[unit].stored, packs_.use(unit, 0, now));
    park(unit, now);
  }
}

void TimetabledFleet::call_duties(double now) {
  for (double due = 0; (due = departure(next_duty_)) <= now; ++next_duty_) {
    const model::Duty& duty = timetable_.duties[next_duty_ % std::ssize(timetable_.duties)];
    const double distance = duty.distance * timetable_.season[month_at(due)];
    for (int i = 0; i < duty.count; ++i) pending_.push_back({due, duty.length, distance * consumption_(generator_)});
    const double day = std::floor(due / model::hours_per_day);
    if (timetable_.battery.fade && day > std::exchange(last_day_faded_, day)) fade_parked(now);
    if (!stage_.window.begins(due)) continue;
    sums_[sums::due] += duty.count;
    sums_[sums::days] += day > std::exchange(last_day_, day);
  }
}

void TimetabledFleet::dispatch(double now) {
  call_duties(now);
  parked_.clear();
  double wanted = never;
  std::size_t kept = 0;
  int unit = pending_.empty() ? -1 : fullest(now);
  for (const Trip& trip : pending_) {
    const double need = trip.energy + timetable_.battery.reserve;
    if (unit >= 0 && site_->stored_at(sessions_[unit], now) >= need - energy_tolerance) {
      send(unit, trip, now);
      unit = &trip == &pending_.back() ? -1 : fullest(now);
    } else if (now >= on_the_second(trip.due + timetable_.tolerated_delay)) {
      miss(trip, unit, now);
    } else {
      wanted = std::min(wanted, need);
      pending_[kept++] = trip;
    }
  }
  pending_.resize(kept);
  if (std::exchange(wanted_, wanted) != wanted) site_->reconsider(*this, now);
  const double deadline = kept == 0 ? never : on_the_second(pending_.front().due + timetable_.tolerated_delay);
  stage_.departures.set(dispatch_slot_, std::min(deadline, departure(next_duty_)));
}

/// Of the sound vehicles at the depot; -1 if there is none. Charges stand still within a dispatch, so they are
/// gathered once, however many duties leave together.
int TimetabledFleet::fullest(double now) {
  if (ready_count_ > 0 && !timetable_.battery.fade) return ready_.front(0);
  if (ready_count_ + at_site() == 0) return -1;
  const auto is_parked = [&](int unit) { return trips_[unit].left_at == never && vehicles_.is_up(unit); };
  if (parked_.empty()) {
    for (int unit = 0; unit < given_.size; ++unit)
      if (is_parked(unit)) parked_.emplace_back(site_->stored_at(sessions_[unit], now), -unit);
    std::ranges::make_heap(parked_);
  }
  while (!is_parked(-parked_.front().second)) std::ranges::pop_heap(parked_), parked_.pop_back();
  return -parked_.front().second;
}

void TimetabledFleet::send(int unit, Trip trip, double now) {
  if (sessions_[unit].status == Session::away) {
    ready_.remove(unit), --ready_count_;
  } else {
    site_->leave(sessions_[unit], now);
  }
  trip.left_at = now;
  trips_[unit] = trip;
  sums_[sums::late] += now > trip.due && stage_.window.begins(trip.due);
  on_duty_.add(1, stage_.window.clip(now)), using_.add(trip.energy / trip.length, stage_.window.clip(now));
  stage_.agenda.set(first_slot_ + unit, now > trip.due ? now + trip.length : on_the_second(now + trip.length));
  set_in_use(unit, true, now);
  record(unit, "leaves", now);
}

/// `unit` is the fullest vehicle.
void TimetabledFleet::miss(const Trip& trip, int unit, double now) {
  record(unit, "duty missed", now, unit < 0 ? "no_vehicle" : "no_charge");
  if (!stage_.window.begins(trip.due)) return;
  const double day = std::floor(trip.due / model::hours_per_day);
  ++sums_[unit < 0 ? sums::no_vehicle : sums::no_charge];
  sums_[sums::days_with_miss] += day > std::exchange(last_day_missed_, day);
}

void TimetabledFleet::fire(int slot, double now) {
  const int unit = slot - first_slot_;
  come_back(unit, now);
  record(unit, "returns", now);
  park(unit, now);
}

void TimetabledFleet::come_back(int unit, double now) {
  Trip& trip = trips_[unit];
  Session& session = sessions_[unit];
  const double used = used_by(trip, now);
  session.stored -= used;
  session.full = std::max(session.stored, packs_.use(unit, used, now));
  trip.left_at = never;
  on_duty_.add(-1, stage_.window.clip(now)), using_.add(-trip.energy / trip.length, stage_.window.clip(now));
  set_in_use(unit, false, now);
}

void TimetabledFleet::park(int unit, double now) {
  Session& session = sessions_[unit];
  call_dispatcher(now);
  if (session.stored >= session.full - energy_tolerance) return ready_.push_back(0, unit), void(++ready_count_);
  const model::Order order = site_->given().order;
  session.rank = order == model::Order::lowest_charge        ? session.stored / session.full
                 : order == model::Order::earliest_departure ? departure_in_need()
                                                             : 0;
  site_->arrive(session, now);
}

void TimetabledFleet::finished(Session& session, double now) {
  Fleet::finished(session, now);
  park(session.unit, now);
}

void TimetabledFleet::broke(int unit, double now) {
  if (trips_[unit].left_at != never) {
    sums_[sums::broken] += stage_.window.begins(trips_[unit].due);
    stage_.agenda.set(first_slot_ + unit, never);
    come_back(unit, now);
    record(unit, "duty cut short", now);
  } else if (sessions_[unit].status == Session::away) {
    ready_.remove(unit), --ready_count_;
  } else {
    site_->leave(sessions_[unit], now);
  }
}

void TimetabledFleet::mended(int unit, double now) { park(unit, now); }

}  // namespace evram::engine
