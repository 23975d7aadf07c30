#include "sim/engine/operations/visitors/visitor_source.hpp"

#include <bit>
#include <limits>
#include <stdexcept>

#include "sim/engine/operations/site/site_events.hpp"

namespace evram::engine {
namespace {

namespace sums = tally::visits;

constexpr int longest_queue = 1'000'000;  // so that one without bound does not take all the memory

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
      visits_(*config_),
      waits_(context.scenario().run.durations) {
  const model::Band flat{.power = charger_power_};
  curve_ = site.power().add_curve({&flat, 1});
  if (visits_.has_own_powers()) site.power().allow_limits();
  site.add_client(*this);
}

void VisitorSource::start() {
  visits_.start(context_->trial, site_->config().name);
  is_traced_ = static_cast<bool>(context_->trace);
  starts_ = Generator(context_->trial, stream_name("stations", site_->config().name, "starts"));
  visitors_.clear();
  deadlines_ = Deadlines();
  queued_ = followed_ = 0;
  counts_ = {};
  waiting_hours_ = 0;
  waits_.clear();
  context_->scheduler.arrivals.set(timer_, visits_.next_time());
}

void VisitorSource::finish() {
  double* const columns = context_->row + context_->plan->columns(model::Kind::station, subject_).visits;
  for (std::size_t i = 0; i < counts_.size(); ++i) columns[i] += static_cast<double>(counts_[i]);
  columns[sums::waiting_hours] += waiting_hours_;
  waits_.book(columns);
}

[[gnu::flatten]] void VisitorSource::arrive(double now) {
  const Visit visit = visits_.take();
  context_->scheduler.arrivals.set(timer_, visits_.next_time());
  const bool stays = queued_ < waiting_room_ || site_->has_idle_port();
  if (window_.begins(now)) {
    ++counts_[sums::arrivals];
    if (!stays) ++counts_[sums::turned_away];
  }
  if (is_traced_) record(visit.number, stays ? "visitor arrives" : "visitor turned away", now);
  if (stays) admit(visit, now);
}

void VisitorSource::admit(const Visit& visit, double now) {
  if (queued_ >= longest_queue) refuse_queue(site_->config());
  Session& session = site_->open(*this, curve_);
  session.stored = 0;
  session.full = visit.energy;
  session.rank = site_->urgent_rank(now);
  if (visit.stay > 0) {
    if (visit.energy > 0) session.limit = visit.energy / visit.stay;
    session.full = visit.stay * std::min(session.limit, charger_power_);
  }
  if (session.id >= std::ssize(visitors_)) make_room(session.id);
  visitors_[session.id] = {visit.number, now, visit.patience};
  if (now < window_.to) ++followed_;
  site_->arrive<VisitorSource>(session, now);
}

[[gnu::noinline]] void VisitorSource::make_room(int session) {
  const int size = static_cast<int>(std::bit_ceil(static_cast<unsigned>(session) + 1));
  Deadlines larger(size);
  for (int each = 0; each < std::ssize(visitors_); ++each)
    if (deadlines_.due(each) != never) larger.set(each, deadlines_.due(each));
  deadlines_ = std::move(larger);
  visitors_.resize(size);
}

void VisitorSource::give_up(double now) {
  depart(site_->leave(deadlines_.next_slot(), now), sums::gave_up, "visitor gives up", now);
}

void VisitorSource::changed(const Session& session, Session::Status from, double now) {
  if (session.status == from) return;
  if (from == Session::queued) --queued_;
  if (session.status == Session::queued) ++queued_;
  if (session.status != Session::charging) return begin_wait(session.id, now);
  end_wait(session.id, now);
  if (is_traced_) record(visitors_[session.id].number, "visitor charges", now);
}

bool VisitorSource::starts(const Session& session, double now) {
  const bool fails_first = attempt_fails();
  if (window_.begins(now)) {
    ++counts_[sums::plug_ins];
    if (!fails_first && site_->is_powered()) ++counts_[sums::first_attempts];
  }
  return !fails_first || tries_again(session, now);
}

/// False if every further attempt fails too, and the visitor leaves.
[[gnu::noinline]] bool VisitorSource::tries_again(const Session& session, double now) {
  for (int attempt = 1; attempt < config_->attempts; ++attempt)
    if (!attempt_fails()) return true;
  depart(session, sums::failed_to_start, "visitor cannot start", now);
  return false;
}

void VisitorSource::finished(const Session& session, double now) {
  depart(session, sums::served, "visitor served", now);
  const Visitor& visitor = visitors_[session.id];
  waiting_hours_ += visitor.waited_in_window;
  if (window_.begins(visitor.arrived)) waits_.add(visitor.waited);
}

/// `outcome` is the column that counts it.
void VisitorSource::depart(const Session& session, int outcome, std::string_view what, double now) {
  const Visitor& visitor = visitors_[session.id];
  end_wait(session.id, now);
  if (session.status == Session::queued) --queued_;
  if (visitor.arrived < window_.to) --followed_;
  if (window_.contains(now)) ++counts_[outcome];
  if (is_traced_) record(visitor.number, what, now, visitor.waited);
}

/// Does nothing if the visitor is waiting already.
void VisitorSource::begin_wait(int session, double now) {
  Visitor& visitor = visitors_[session];
  if (visitor.waiting_since != never) return;
  visitor.waiting_since = now;
  if (visitor.patience == never) return;
  deadlines_.set(session, now + std::max(0.0, visitor.patience - visitor.waited));
  context_->scheduler.patience.set(timer_, deadlines_.next_time());
}

/// Does nothing if the visitor is not waiting.
void VisitorSource::end_wait(int session, double now) {
  Visitor& visitor = visitors_[session];
  if (visitor.waiting_since == never) return;
  visitor.waited += now - visitor.waiting_since;
  visitor.waited_in_window += window_.clip(now) - window_.clip(visitor.waiting_since);
  visitor.waiting_since = never;
  if (visitor.patience == never) return;
  deadlines_.cancel(session);
  context_->scheduler.patience.set(timer_, deadlines_.next_time());
}

[[gnu::noinline]] void VisitorSource::record(std::int64_t visitor, std::string_view what, double now, double waited) const {
  context_->trace(now, model::Kind::station, subject_, visitor, what, {}, waited);
}

}  // namespace evram::engine
