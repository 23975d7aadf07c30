#include "sim/study/formulas/settled.hpp"

#include <algorithm>

#include "sim/study/formulas/ratio_formula.hpp"

namespace evram::study {
namespace {

using model::Quantity;

/// Whether nothing but a block's going down moves it.
bool depends_on_failures_alone(Quantity quantity) {
  switch (quantity) {
    case Quantity::availability:  // of a grid
    case Quantity::broken:
    case Quantity::broken_by:
    case Quantity::failures:
    case Quantity::repair_hours:
    case Quantity::mean_up_time:
    case Quantity::mean_down_time:
    case Quantity::maintainability:
    case Quantity::charger_availability:
    case Quantity::outages:
    case Quantity::saifi:
    case Quantity::saidi:
    case Quantity::caidi:
    case Quantity::asai: return true;
    default: return false;
  }
}

}  // namespace

SettledMeasures::SettledMeasures(const engine::Plan& plan)
    : plan_(plan),
      scenario_(plan.scenario()),
      customers_(scenario_.stations.size()),
      parts_(scenario_.workshops.size()) {
  for (const model::Fleet& fleet : scenario_.fleets) {
    if (fleet.station && fleet.needs_charge()) customers_[*fleet.station] += fleet.size;
    if (fleet.workshop) parts_[*fleet.workshop] += 1.0 * fleet.size * repairable_parts(*fleet.vehicle);
  }
  for (const model::Station& station : scenario_.stations) {
    if (!station.workshop) continue;
    parts_[*station.workshop] += 1.0 * station.chargers * repairable_parts(*station.charger);
    if (!station.supply) continue;
    for (const auto& plant : station.supply->plants)
      if (plant) parts_[*station.workshop] += plant->units * repairable_parts(*plant->block);
  }
}

bool SettledMeasures::has(const model::Measure& measure, int point) const {
  switch (measure.kind) {
    case model::Kind::fleet: return of_fleet(measure, point);
    case model::Kind::station: return of_station(measure);
    case model::Kind::workshop: return of_workshop(measure);
    case model::Kind::grid: break;
  }
  return depends_on_failures_alone(measure.quantity) && !can_fail(*scenario_.grids[measure.subject].block);
}

bool SettledMeasures::of_fleet(const model::Measure& measure, int point) const {
  const model::Fleet& fleet = scenario_.fleets[measure.subject];
  const bool fails = can_fail(*fleet.vehicle);
  const bool is_always_in_service = !fails && !fleet.needs_charge();
  switch (measure.quantity) {
    case Quantity::availability:
    case Quantity::enough: return is_always_in_service;
    case Quantity::availability_at: return is_always_in_service || scenario_.run.times[point] == 0;
    case Quantity::reliability_at: return !fails || scenario_.run.times[point] == 0;
    case Quantity::charging:
    case Quantity::charges: return !fleet.needs_charge();
    case Quantity::waiting:
    case Quantity::waiting_in_outage:
    case Quantity::mean_wait: return !can_wait(fleet);
    default: return depends_on_failures_alone(measure.quantity) && !fails;
  }
}

bool SettledMeasures::of_station(const model::Measure& measure) const {
  const model::Station& station = scenario_.stations[measure.subject];
  const bool fails = can_fail(*station.charger);
  switch (measure.quantity) {
    case Quantity::uptime: return is_always_up(measure.subject);
    case Quantity::utilisation: return customers_[measure.subject] == 0 && !station.visitors;
    case Quantity::queue_length: return !can_queue(measure.subject);
    case Quantity::turned_away: return !station.visitors->waiting_room;
    case Quantity::first_attempt_success:
      return station.visitors->start_failure == 0 && !station.grid && !station.supply;
    case Quantity::wait_p50:
    case Quantity::wait_p90:
    case Quantity::wait_p95: return true;  // a percentile of 0 is not a rare event that was missed
    case Quantity::us_uptime:
    case Quantity::port_misses_us:
    case Quantity::any_port_misses_us: return !fails && !station.is_off_grid();
    case Quantity::uk_uptime:
    case Quantity::network_misses_uk:
      return std::ranges::all_of(network_of(plan_, measure.subject), [&](int member) { return is_always_up(member); });
    case Quantity::renewable_share: return !station.supply->weather;
    case Quantity::plant_availability: return station.supply->plants[measure.label]->block->empty();
    default: return depends_on_failures_alone(measure.quantity) && !fails;
  }
}

bool SettledMeasures::of_workshop(const model::Measure& measure) const {
  switch (measure.quantity) {
    case Quantity::utilisation: return parts_[measure.subject] == 0;
    case Quantity::queue_length:
    case Quantity::mean_wait: return parts_[measure.subject] <= scenario_.workshops[measure.subject].crews;
    default: return false;
  }
}

bool SettledMeasures::can_wait(const model::Fleet& fleet) const {
  if (!fleet.needs_charge() || !fleet.station) return false;
  const model::Station& station = scenario_.stations[*fleet.station];
  return can_lose_power(scenario_, station) || can_queue(*fleet.station) || station.power;
}

bool SettledMeasures::can_queue(int station) const {
  const model::Station& config = scenario_.stations[station];
  if (config.visitors) return true;
  return customers_[station] > (can_fail(*config.charger) ? 0 : config.chargers);
}

bool SettledMeasures::is_always_up(int station) const {
  const model::Station& config = scenario_.stations[station];
  return !can_fail(*config.charger) && !can_lose_power(scenario_, config);
}

}  // namespace evram::study
