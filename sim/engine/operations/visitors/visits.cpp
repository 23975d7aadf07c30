#include "sim/engine/operations/visitors/visits.hpp"

namespace evram::engine {

Visits::Visits(const model::Visitors& config, bool draws_patience)
    : config_(&config),
      draws_patience_(draws_patience),
      arrivals_(config.arrivals),
      stay_(config.stay),
      energy_(config.energy),
      patience_(config.patience) {}

bool Visits::has_own_powers() const {
  return !config_->log.empty() || (!is_never(config_->stay) && !is_never(config_->energy));
}

void Visits::start(ReplicationId replication, std::string_view station) {
  const auto stream = [&](std::string_view purpose) {
    return Generator(replication, stream_name("stations", station, purpose));
  };
  gap_.start(stream("arrivals"));
  stay_.start(stream("stays"));
  energy_.start(stream("energies"));
  patience_.start(stream("patience"));
  arrivals_ = WeeklyCursor(config_->arrivals);
  expected_ = 0;
  number_ = 0;
  make_batch();
}

void Visits::make_batch() {
  if (draws_patience_) patience_.draw(patiences_);
  if (!config_->log.empty()) return replay();
  if (!is_never(config_->stay)) stay_.draw(stays_);
  if (!is_never(config_->energy)) energy_.draw(energies_);
  draw_times();
}

/// Arrivals are a Poisson process of rate 1, stretched by the week's pattern.
[[gnu::flatten]] void Visits::draw_times() {
  gap_.draw(times_);
  double expected = expected_;
  WeeklyCursor arrivals = arrivals_;  // copies, which the compiler can keep in registers
  for (double& time : times_) {
    expected += time;
    time = arrivals.reaches(expected);
  }
  arrivals_ = arrivals;
  expected_ = expected;
}

void Visits::replay() {
  const std::int64_t count = std::ssize(config_->log);
  for (std::int64_t i = 0; i < std::ssize(times_); ++i) {
    const std::int64_t rounds = (number_ + i) / count;
    const model::Visitors::Visit& visit = config_->log[(number_ + i) % count];
    times_[i] = visit.time + static_cast<double>(rounds) * config_->log_period;
    stays_[i] = visit.stay;
    energies_[i] = visit.energy;
  }
}

}  // namespace evram::engine
