#include "sim/engine/operations/visitors/give_ups.hpp"

#include <utility>

namespace evram::engine {

GiveUps::GiveUps(const model::Law& patience) : kind_(Kind::deadlines), patience_(patience) {
  if (patience_.family == Sampler::Family::exponential) kind_ = Kind::pool;
  if (is_never(patience)) kind_ = Kind::endless;
}

void GiveUps::start(ReplicationId replication, std::string_view station) {
  generator_ = Generator(replication, stream_name("stations", station, "give-ups"));
  next_time_ = never;
  pooled_ = 0;
  pool_patience_ = patience_(generator_);
  since_ = 0;
  places_.clear();
  deadlines_ = Deadlines();
}

void GiveUps::make_room(int sessions) {
  Deadlines larger(has_deadlines() ? sessions : 0);
  for (int session = 0; has_deadlines() && session < std::ssize(places_); ++session)
    if (deadlines_.due(session) != never) larger.set(session, deadlines_.due(session));
  deadlines_ = std::move(larger);
  pool_.resize(sessions);
  places_.resize(sessions);
}

int GiveUps::choose(double now) {
  if (has_deadlines()) return deadlines_.next_slot();
  pool_patience_ = patience_(generator_);
  since_ = now;
  return pool_[static_cast<int>(generator_.uniform() * pooled_)];
}

}  // namespace evram::engine
