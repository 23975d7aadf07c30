#include "sim/exact/measures/figures.hpp"

#include "sim/exact/common/supported_features.hpp"
#include "sim/exact/submodels/generators.hpp"

namespace evram::exact {

using model::Kind;

void Figures::record(const std::string& method) {
  if (method == by_structure || method == method_) return;
  method_ = method_ == by_structure ? method : "from several exact values";
}

double Figures::block(Subject subject, Figure figure) {
  if (!can_fail(subject)) return figure == Figure::up ? 1 : 0;
  return use(solver_.expectations(subject, View::block, frame_))[figure];
}

double Figures::watch(Subject subject, int label) {
  const Expectations& expected = use(solver_.expectations(subject, View::block, frame_));
  return expected.watched[label] / machines_with(*block_of(scenario(), subject), label);
}

double Figures::service(int fleet, Figure figure) {
  const model::Fleet& config = scenario().fleets[fleet];
  if (!config.needs_charge()) return figure == Figure::in_service ? block({Kind::fleet, fleet}, Figure::up) : 0;
  if (config.station) builder().require_fleet_queue(*config.station);
  const bool queues = config.station && builder().has_queue(*config.station);
  const bool has_outages = config.station && builder().unreliable_grid(*config.station) != none;
  if (figure == Figure::queued_for_charger && !queues) return 0;
  if (figure == Figure::waiting_in_outage && !has_outages) return 0;
  if (figure == Figure::waiting && !queues && !has_outages) return 0;
  return use(solver_.expectations({Kind::fleet, fleet}, View::service, frame_))[figure];
}

double Figures::uptime(int station) {
  const Subject subject{Kind::station, station};
  builder().require_known_features(subject);  // a network's uptime asks about other stations than its own
  if (const auto note = supply_refusal(scenario().stations[station], builder().features(subject)))
    throw Unsolved(*note);
  const int grid = builder().unreliable_grid(station);
  if (grid == none) return block(subject, Figure::up);
  if (!can_fail(subject)) return block({Kind::grid, grid}, Figure::up);
  return use(solver_.uptime(station, frame_));
}

PackAges Figures::pack_ages(int fleet) {
  const auto& ageing = scenario().fleets[fleet].ageing;
  if (!ageing) throw Unsolved("vehicles follow a timetable");  // so their packs are replaced as they fade
  require_support(builder().features({Kind::fleet, fleet}), supported::by_pack_ages);
  const model::Run& run = scenario().run;
  solver_.context().work.spend(50.0 * ageing->ages.size() * run.horizon / model::hours_per_year, "the chain on age");
  return use<PackAges>({solve_pack_ages(*ageing, run, frame_), "yearly chain on age"});
}

double Figures::customers(int station, Figure figure) {
  double sum = 0;
  for (const int fleet : builder().customers(station)) sum += scenario().fleets[fleet].size * service(fleet, figure);
  return sum;
}

double Figures::delivering(int station) {
  return scenario().stations[station].visitors ? visits(station).delivering : customers(station, Figure::charging);
}

double Figures::energy(int station) {
  return delivering(station) * scenario().stations[station].power->charger * model::hours_per_year;
}

double Figures::clients(int workshop, Figure figure) {
  double sum = 0;
  for (const Subject client : builder().clients(workshop))
    sum += unit_count(scenario(), client.kind, client.index) * block(client, figure);
  return sum;
}

}  // namespace evram::exact
