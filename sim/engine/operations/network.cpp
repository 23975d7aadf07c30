#include "sim/engine/operations/network.hpp"

#include <utility>

namespace evram::engine {

namespace sums = tally::rules;
using model::hours_per_year;

Network::Network(Stage& stage, const std::vector<int>& stations)
    : stage_(stage), slot_(stage.departures.claim(*this, 1)) {
  for (const int station : stations) {
    members_.push_back(
        {station, stage.island.stations[station], std::vector<Port>(stage.equipment.chargers(station).size())});
    ports_ += static_cast<double>(members_.back().ports.size());
  }
}

void Network::start() {
  for (Member& member : members_)
    for (int port = 0; port < std::ssize(member.ports); ++port)
      member.ports[port] = {0, stage_.equipment.chargers(member.station).is_up(port) ? never : 0};
  years_left_ = stage_.scenario.run.whole_years();
  if (years_left_ > 0) stage_.departures.set(slot_, std::max(0.0, stage_.window.to - years_left_ * hours_per_year));
}

void Network::charger_changed(int station, int index, bool up, double now) {
  Port& port = std::ranges::lower_bound(members_, station, {}, &Member::station)->ports[index];
  if (port.since != never) port.hours += now - port.since;
  port.since = up || stage_.equipment.chargers(station).log().is_planned(index) ? never : now;
}

double Network::powered_hours(double now) const {
  double hours = 0;
  for (const Member& member : members_) hours += stage_.equipment.powered_hours(member.station, now);
  return hours;
}

double* Network::sums_of(const Member& member) const {
  return stage_.row + stage_.plan.columns(model::Kind::station, member.subject).rules;
}

void Network::fire(int /*slot*/, double now) {
  const double powered = powered_hours(now);
  const double average = (powered - std::exchange(powered_before_, powered)) / (ports_ * hours_per_year);
  for (Member& member : members_) {
    for (Port& port : member.ports)
      if (port.since != never) port.hours += now - std::exchange(port.since, now);
    if (years_left_ < stage_.scenario.run.whole_years())
      judge(member, average < stage_.scenario.stations[member.subject].rules->average - 1e-12);
    for (Port& port : member.ports) port.hours = 0;
  }
  if (--years_left_ >= 0) stage_.departures.set(slot_, stage_.window.to - years_left_ * hours_per_year);
}

/// A port must be above its threshold, and a network at least at its own.
void Network::judge(Member& member, bool network_misses) const {
  const double allowed = (1 - stage_.scenario.stations[member.subject].rules->port) * hours_per_year;
  const auto misses =
      std::ranges::count_if(member.ports, [&](const Port& port) { return port.hours > allowed - 1e-9; });
  double* const own = sums_of(member);
  own[sums::port_misses] += static_cast<double>(misses);
  own[sums::any_port_misses] += misses > 0;
  own[sums::network_misses] += network_misses;
}

}  // namespace evram::engine
