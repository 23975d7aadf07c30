#include "sim/engine/operations/visitors/visitor_source.hpp"

#include <bit>
#include <cassert>
#include <limits>
#include <stdexcept>

#include "sim/engine/operations/site/site_events.hpp"

namespace evram::engine {
namespace {

constexpr int longest_queue = 1'000'000;  // so that one without bound does not take all the memory

bool is_waiting(Session::Status status) { return status == Session::queued || status == Session::stalled; }

[[noreturn, gnu::noinline]] void refuse_queue(const model::Station& station) {
  throw std::runtime_error("a million visitors are queueing at " + station.name +
                           "; add chargers, a `waiting_room` or `patience`, or shorten the horizon");
}

}  // namespace

VisitorSource::VisitorSource(SimulationContext& context, int station, Site& site, int timer)
    : context_(&context),
      site_(&site),
      subject_(context.island->stations[station]),
      config_(site.config().visitors.get()),
      window_(context.window),
      charger_power_(site.charger_power()),
      waiting_room_(config_->waiting_room.value_or(std::numeric_limits<int>::max())),
      start_failure_(config_->start_failure),
      timer_(timer),
      give_ups_(config_->patience),
      visits_(*config_, give_ups_.has_deadlines()),
      waits_(context.scenario().run.durations) {
  curve_ = site.add_flat_curve();
  if (visits_.has_own_powers()) site.power().allow_limits();
  site.add_client(*this);
}

void VisitorSource::start() {
  visits_.start(context_->replication, site_->config().name);
  is_traced_ = static_cast<bool>(context_->trace);
  starts_ = Generator(context_->replication, stream_name("stations", site_->config().name, "starts"));
  visitors_.clear();
  give_ups_.start(context_->replication, site_->config().name);
  queued_ = 0;
  followed_ = 0;
  counts_ = {};
  waiting_hours_ = 0;
  waits_.clear();
  context_->scheduler.arrivals.set(timer_, visits_.next_time());
}

void VisitorSource::finish() {
  const Row row = context_->row;
  const VisitColumns& columns = *context_->plan->station_columns(subject_).visits;
  row[columns.arrivals] += static_cast<double>(counts_.arrivals);
  row[columns.turned_away] += static_cast<double>(counts_.turned_away);
  row[columns.gave_up] += static_cast<double>(counts_.gave_up);
  row[columns.failed_to_start] += static_cast<double>(counts_.failed_to_start);
  row[columns.served] += static_cast<double>(counts_.served);
  row[columns.plug_ins] += static_cast<double>(counts_.plug_ins);
  row[columns.first_attempts] += static_cast<double>(counts_.first_attempts);
  row[columns.waiting_hours] += waiting_hours_;
  waits_.add_to(row, columns.waits);
}

[[gnu::flatten]] void VisitorSource::arrive(double now) {
  const Visit visit = visits_.take();
  context_->scheduler.arrivals.set(timer_, visits_.next_time());
  const bool stays = has_room();
  if (window_.begins(now)) [[likely]] {
    ++counts_.arrivals;
    if (!stays) [[unlikely]]
      ++counts_.turned_away;
  }
  if (is_traced_) [[unlikely]]
    record(visit.number, stays ? "visitor arrives" : "visitor turned away", now);
  if (stays) [[likely]]
    admit(visit, now);
}

bool VisitorSource::has_room() const {
  if (queued_ < waiting_room_) [[likely]]
    return true;
  return site_->has_idle_port();
}

void VisitorSource::admit(const Visit& visit, double now) {
  if (queued_ >= longest_queue) refuse_queue(site_->config());
  Session& session = site_->open(*this, curve_);
  session.stored = 0;
  session.full = visit.energy;
  session.rank = site_->urgent_rank(now);
  if (visit.stay > 0) [[unlikely]] {
    if (visit.energy > 0) session.limit = visit.energy / visit.stay;
    session.full = visit.stay * std::min(session.limit, charger_power_);
  }
  if (session.id >= std::ssize(visitors_)) [[unlikely]]
    make_room(session.id);
  visitors_[session.id] = {visit.number, now, visit.patience};
  if (now < window_.to) [[likely]]
    ++followed_;
  site_->arrive<VisitorSource>(session, now);
}

[[gnu::noinline]] void VisitorSource::make_room(int session) {
  const int size = static_cast<int>(std::bit_ceil(static_cast<unsigned>(session) + 1));
  give_ups_.make_room(size);
  visitors_.resize(size);
}

void VisitorSource::give_up(double now) {
  depart(site_->leave(give_ups_.choose(now), now), counts_.gave_up, "visitor gives up", now);
}

void VisitorSource::changed(const Session& session, Session::Status from, double now) {
  if (session.status == from) [[unlikely]]
    return;
  // Arithmetic, since whether a visitor has to queue cannot be predicted.
  queued_ += static_cast<int>(session.status == Session::queued) - static_cast<int>(from == Session::queued);
  assert(queued_ >= 0);
  if (is_waiting(session.status) && !is_waiting(from)) begin_wait(session.id, now);
  if (session.status != Session::charging) return;
  if (is_waiting(from)) end_wait(session.id, now);
  if (is_traced_) [[unlikely]]
    record(visitors_[session.id].number, "visitor charges", now);
}

bool VisitorSource::starts(const Session& session, double now) {
  const bool fails_first = attempt_fails();
  if (window_.begins(now)) [[likely]] {
    ++counts_.plug_ins;
    if (!fails_first && site_->is_powered()) [[likely]]
      ++counts_.first_attempts;
  }
  if (fails_first) [[unlikely]]
    return tries_again(session, now);
  return true;
}

/// False if every further attempt fails too, and the visitor leaves.
[[gnu::noinline]] bool VisitorSource::tries_again(const Session& session, double now) {
  for (int attempt = 1; attempt < config_->attempts; ++attempt)
    if (!attempt_fails()) return true;
  depart(session, counts_.failed_to_start, "visitor cannot start", now);
  return false;
}

void VisitorSource::finished(const Session& session, double now) {
  depart(session, counts_.served, "visitor served", now);
  const Visitor& visitor = visitors_[session.id];
  waiting_hours_ += visitor.waited_in_window;
  if (window_.begins(visitor.arrived)) [[likely]]
    waits_.add(visitor.waited);
}

/// `count` is the one for this way of leaving.
void VisitorSource::depart(const Session& session, std::int64_t& count, std::string_view what, double now) {
  const Visitor& visitor = visitors_[session.id];
  if (is_waiting(session.status)) [[unlikely]] {
    end_wait(session.id, now);
    if (session.status == Session::queued) --queued_;
  }
  if (visitor.arrived < window_.to) [[likely]]
    --followed_;
  if (window_.contains(now)) [[likely]]
    ++count;
  if (is_traced_) [[unlikely]]
    record(visitor.number, what, now, visitor.waited);
}

void VisitorSource::begin_wait(int session, double now) {
  Visitor& visitor = visitors_[session];
  visitor.waiting_since = now;
  give_ups_.begin_wait(session, visitor.patience - visitor.waited, now);
  context_->scheduler.patience.set(timer_, give_ups_.next_time());
}

void VisitorSource::end_wait(int session, double now) {
  Visitor& visitor = visitors_[session];
  visitor.waited += now - visitor.waiting_since;
  visitor.waited_in_window += window_.clip(now) - window_.clip(visitor.waiting_since);
  give_ups_.end_wait(session, now);
  context_->scheduler.patience.set(timer_, give_ups_.next_time());
}

[[gnu::noinline]] void VisitorSource::record(std::int64_t visitor, std::string_view what, double now,
                                             double waited) const {
  context_->trace(now, model::Kind::station, subject_, visitor, what, {}, waited);
}

}  // namespace evram::engine
