#include "sim/engine/operations/public.hpp"

#include <array>
#include <stdexcept>

namespace evram::engine {

namespace sums = tally::visits;
using model::Kind;

constexpr int longest_queue = 1'000'000;  // so that one without bound does not take all the memory

Public::Public(Stage& stage, int station, Site& site)
    : stage_(stage),
      site_(site),
      subject_(stage.island.stations[station]),
      given_(*site.given().visitors),
      arrivals_(given_.arrivals),
      stay_(given_.stay),
      energy_(given_.energy),
      patience_(given_.patience),
      band_{.power = site.charger_power()},
      arrival_slot_(stage.departures.claim(*this, 2)),
      patience_slot_(arrival_slot_ + 1) {}

void Public::start() {
  generator_ = Generator(stage_.trial, stream_name("stations", site_.given().name, "visitors"));
  starts_ = Generator(stage_.trial, stream_name("stations", site_.given().name, "starts"));
  sums_ = stage_.row + stage_.plan.columns(Kind::station, subject_).visits;
  visitors_.clear(), vacant_.clear(), deadlines_.clear(), waits_.clear();
  expected_ = 0, count_ = queued_ = open_ = 0;
  draw_arrival();
}

/// Arrivals are a Poisson process of rate 1, stretched by the week's pattern; or else the log's.
void Public::draw_arrival() {
  if (given_.log.empty()) {
    const auto given = [&](const Sampler& law) { return law.scale == never ? 0 : law(generator_); };
    next_ = {arrivals_.reaches(expected_ += gap_(generator_)), given(stay_), given(energy_)};
  } else {
    const std::int64_t rounds = count_ / std::ssize(given_.log);
    next_ = given_.log[count_ % std::ssize(given_.log)];
    next_.time += static_cast<double>(rounds) * given_.log_period;
  }
  stage_.departures.set(arrival_slot_, next_.time);
}

void Public::fire(int slot, double now) {
  if (slot == arrival_slot_) return arrive(now), draw_arrival();
  Visitor& visitor = visitors_[deadlines_.begin()->second];
  site_.leave(visitor.session, now);
  depart(visitor, sums::gave_up, "visitor gives up", now);
}

void Public::arrive(double now) {
  const double patience = patience_(generator_);  // drawn for all, so that a larger station meets the same people
  const bool counts = stage_.window.begins(now), has_room = !given_.waiting_room || queued_ < *given_.waiting_room;
  const bool stays = has_room || site_.has_idle_port();
  sums_[sums::arrivals] += counts, sums_[sums::turned_away] += counts && !stays;
  stage_.trace(now, Kind::station, subject_, count_++, stays ? "visitor arrives" : "visitor turned away");
  if (!stays) return;
  if (queued_ >= longest_queue)
    throw std::runtime_error("a million visitors are queueing at " + site_.given().name +
                             "; add chargers, a `waiting_room` or `patience`, or shorten the horizon");

  if (vacant_.empty()) vacant_.push_back(static_cast<int>(visitors_.size())), visitors_.emplace_back();
  Session session{.patron = this, .unit = vacant_.back(), .curve = {&band_, 1}};
  vacant_.pop_back();
  if (next_.stay > 0 && next_.energy > 0) session.limit = next_.energy / next_.stay;
  session.full = next_.stay > 0 ? next_.stay * std::min(session.limit, band_.power) : next_.energy;
  session.rank = site_.given().order == model::Order::earliest_departure ? now : 0;
  open_ += now < stage_.window.to;
  site_.arrive((visitors_[session.unit] = {session, count_ - 1, now, patience}).session, now);
}

void Public::changed(Session& session, Session::Status from, double now) {
  queued_ += (session.status == Session::queued) - (from == Session::queued);
  set_waiting(visitors_[session.unit], session.status == Session::queued || session.status == Session::stalled, now);
  if (session.status == Session::charging)
    stage_.trace(now, Kind::station, subject_, visitors_[session.unit].number, "visitor charges");
}

void Public::set_waiting(Visitor& visitor, bool waiting, double now) {
  if (waiting == (visitor.waiting_since != never)) return;
  if (waiting) {
    visitor.waiting_since = now;
    if (visitor.patience != never) deadlines_.emplace(visitor.gives_up_at(), visitor.session.unit);
  } else {
    if (visitor.patience != never) deadlines_.erase({visitor.gives_up_at(), visitor.session.unit});
    visitor.waited += now - visitor.waiting_since;
    visitor.waited_in_window += stage_.window.clip(now) - stage_.window.clip(visitor.waiting_since);
    visitor.waiting_since = never;
  }
  if (visitor.patience != never)
    stage_.departures.set(patience_slot_, deadlines_.empty() ? never : deadlines_.begin()->first);
}

bool Public::starts(Session& session, double now) {
  int failures = 0;
  while (failures < given_.attempts && given_.start_failure > 0 && starts_.uniform() < given_.start_failure) ++failures;
  if (stage_.window.begins(now))
    ++sums_[sums::plug_ins], sums_[sums::first_attempts] += failures == 0 && site_.is_powered();
  if (failures < given_.attempts) return true;
  depart(visitors_[session.unit], sums::failed_to_start, "visitor cannot start", now);
  return false;
}

void Public::finished(Session& session, double now) {
  depart(visitors_[session.unit], sums::served, "visitor served", now);
}

void Public::depart(Visitor& visitor, int outcome, std::string_view what, double now) {
  set_waiting(visitor, false, now);
  vacant_.push_back(visitor.session.unit);
  open_ -= visitor.arrived < stage_.window.to;
  stage_.trace(now, Kind::station, subject_, visitor.number, what, {}, visitor.waited);
  if (outcome == sums::served) sums_[sums::waiting_hours] += visitor.waited_in_window;
  sums_[outcome] += stage_.window.contains(now);
  if (outcome != sums::served || !stage_.window.begins(visitor.arrived)) return;
  ++sums_[sums::followed];
  waits_.add(visitor.waited);
  const std::vector<double>& durations = stage_.scenario.run.durations;
  for (std::size_t i = 0; i < durations.size(); ++i) sums_[sums::within + i] += visitor.waited <= durations[i] + 1e-9;
}

void Public::finish() {
  if (waits_.is_empty()) return;
  constexpr std::array shares{0.5, 0.9, 0.95};
  for (std::size_t i = 0; i < shares.size(); ++i) sums_[sums::percentiles + i] += waits_.percentile(shares[i]);
  ++sums_[sums::percentiles + shares.size()];
}

}  // namespace evram::engine
