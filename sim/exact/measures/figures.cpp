#include "sim/exact/measures/figures.hpp"

#include "sim/exact/submodels/generators.hpp"

namespace evram::exact {

using model::Kind;

double Figures::block(Subject subject, Figure figure) {
  if (!fails(subject)) return figure == Figure::up ? 1 : 0;
  return use(solver.expectations(subject, View::block, frame))[figure];
}

double Figures::watch(Subject subject, int label) {
  const Expectations& expected = use(solver.expectations(subject, View::block, frame));
  return expected.watched[label] / machines_with(*block_of(scenario, subject), label);
}

double Figures::service(int fleet, Figure figure) {
  const model::Fleet& own = scenario.fleets[fleet];
  if (!own.needs_charge()) return figure == Figure::in_service ? block({Kind::fleet, fleet}, Figure::up) : 0;
  if (own.station) builder.require_plain_station(*own.station);
  const bool queues = own.station && builder.has_queue(*own.station);
  const bool outages = own.station && builder.unreliable_grid(*own.station) != none;
  if (figure == Figure::queued_for_charger && !queues) return 0;
  if (figure == Figure::waiting_in_outage && !outages) return 0;
  if (figure == Figure::waiting && !queues && !outages) return 0;
  return use(solver.expectations({Kind::fleet, fleet}, View::service, frame))[figure];
}

double Figures::uptime(int station) {
  const model::Station& own = scenario.stations[station];
  if (own.supply && !has_standby_supply(own)) throw Unsolved("the station has power of its own");
  const int grid = builder.unreliable_grid(station);
  if (grid == none) return block({Kind::station, station}, Figure::up);
  return fails({Kind::station, station}) ? use(solver.uptime(station, frame)) : block({Kind::grid, grid}, Figure::up);
}

PackAges Figures::ages(int fleet) {
  const auto& ageing = scenario.fleets[fleet].ageing;
  if (!ageing) throw Unsolved("vehicles follow a timetable");
  solver.context().work.spend(50.0 * ageing->ages.size() * scenario.run.horizon / model::hours_per_year,
                              "the chain on age");
  return use<PackAges>({solve_pack_ages(*ageing, scenario.run, frame), "yearly chain on age"});
}

double Figures::customers(int station, Figure figure) {
  double sum = 0;
  for (const int fleet : builder.customers(station)) sum += scenario.fleets[fleet].size * service(fleet, figure);
  return sum;
}

double Figures::delivering(int station) {
  return scenario.stations[station].visitors ? visits(station).delivering : customers(station, Figure::charging);
}

double Figures::energy(int station) {
  return delivering(station) * scenario.stations[station].power->charger * model::hours_per_year;
}

double Figures::clients(int workshop, Figure figure) {
  double sum = 0;
  for (const Subject client : builder.clients(workshop))
    sum += unit_count(scenario, client.kind, client.index) * block(client, figure);
  return sum;
}

}  // namespace evram::exact
