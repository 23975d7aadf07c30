#include "sim/engine/operations/network.hpp"

namespace evram::engine {

using model::hours_per_year;

Network::Network(SimulationContext& context, const std::vector<int>& stations, int timer)
    : context_(&context), stations_(stations), timer_(timer) {}

void Network::start() {
  readings_.clear();
  years_left_ = context_->scenario().run.whole_years();
  if (years_left_ > 0) set_timer();
}

/// Years are counted back from the horizon.
void Network::set_timer() {
  const double turn = std::max(0.0, context_->window.to - years_left_ * hours_per_year);
  context_->scheduler.years.set(timer_, years_left_ < 0 ? never : turn);
}

Network::Reading Network::read(int station, double now) const {
  const Population& chargers = context_->equipment.chargers(station);
  Reading reading{context_->equipment.powered_hours(station, now)};
  double unpowered = chargers.size() * now - reading.powered;
  for (int port = 0; port < chargers.size(); ++port) {
    reading.at_fault.push_back(chargers.downtime().hours_of(DowntimeTally::fault, port, now));
    unpowered -= reading.at_fault.back() + chargers.downtime().hours_of(DowntimeTally::planned_work, port, now);
  }
  // With no grid there is no utility to blame, so each port bears its share of the time without power.
  if (context_->scenario().stations[context_->island->stations[station]].is_off_grid())
    for (double& hours : reading.at_fault) hours += unpowered / chargers.size();
  return reading;
}

void Network::turn_year(double now) {
  std::vector<Reading> readings(stations_.size());
  std::ranges::transform(stations_, readings.begin(), [&](int station) { return read(station, now); });
  double powered = 0;
  double hours = 0;
  for (std::size_t i = 0; i < readings_.size(); ++i) {
    powered += readings[i].powered - readings_[i].powered;
    hours += hours_per_year * std::ssize(readings[i].at_fault);
  }
  for (std::size_t i = 0; i < readings_.size(); ++i) judge(stations_[i], readings_[i], readings[i], powered / hours);
  readings_ = std::move(readings);
  --years_left_;
  set_timer();
}

/// A port must be above its threshold, and a network at least at its own.
void Network::judge(int station, const Reading& before, const Reading& after, double average) const {
  const int subject = context_->island->stations[station];
  const model::UptimeRules& rules = *context_->scenario().stations[subject].rules;
  int misses = 0;
  for (std::size_t port = 0; port < after.at_fault.size(); ++port)
    if (after.at_fault[port] - before.at_fault[port] > (1 - rules.port) * hours_per_year - 1e-9) ++misses;
  const RuleColumns& columns = *context_->plan->station_columns(subject).rules;
  context_->row[columns.port_misses] += misses;
  if (misses > 0) ++context_->row[columns.any_port_misses];
  if (average < rules.average - 1e-12) ++context_->row[columns.network_misses];
}

}  // namespace evram::engine
