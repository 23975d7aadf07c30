#include "sim/study/formulas/formula.hpp"

#include <algorithm>

#include "sim/engine/core/clock.hpp"
#include "sim/study/formulas/money.hpp"
#include "sim/study/formulas/operations.hpp"

namespace evram::study {
namespace {

namespace tally = engine::tally;
using analytics::Range;
using model::Kind;
using model::Quantity;

double hours_on_shift(const model::Workshop& workshop, const model::Run& run) {
  return workshop.shifts ? engine::WeeklySum(*workshop.shifts).between(run.warmup, run.horizon) : run.window();
}

}  // namespace

Formulas::Formulas(const engine::Plan& plan)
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
    for (int kind = 0; station.supply && kind < model::plant::count; ++kind)
      if (const auto& plant = station.supply->plants[kind])
        parts_[*station.workshop] += plant->units * repairable_parts(*plant->block);
  }
}

Formula Formulas::operator()(const model::Measure& measure, int point) const {
  if (std::optional<Formula> formula = money_formula(plan_, measure)) return *formula;
  if (std::optional<Formula> formula = operations_formula(plan_, measure, point)) return *formula;
  const auto [kind, subject, quantity, label] = measure;
  const engine::Columns& columns = plan_.columns(kind, subject);
  const double window = scenario_.run.window(), units = unit_count(scenario_, kind, subject), hours = units * window;
  const Sum years{window / model::hours_per_year}, unit_years{units * years.constant};
  const auto own = [&](int place) { return column(columns.first + place); };
  const Sum up_hours{hours, {{columns.first + tally::down_hours, -1}}};
  const auto make = [&](Sum top, Sum bottom, Range range, double step) {
    return Formula{columns.island, std::move(top), std::move(bottom), range, step, is_settled(measure, point)};
  };
  const auto share = [&](Sum top, Sum bottom) { return make(std::move(top), std::move(bottom), Range::share, 0); };
  const auto amount = [&](Sum top, Sum bottom, double step) {
    return make(std::move(top), std::move(bottom), Range::positive, step);
  };

  switch (quantity) {
    case Quantity::availability: return share(kind == Kind::fleet ? own(tally::service_hours) : up_hours, {hours});
    case Quantity::broken: return share(own(tally::down_hours), {hours});
    case Quantity::waiting: return share(own(tally::waiting_hours), {hours});
    case Quantity::charging: return share(own(tally::charging_hours), {hours});
    case Quantity::waiting_in_outage: return share(own(tally::outage_hours), {hours});
    case Quantity::enough: return share(own(tally::enough_hours), {window});
    case Quantity::saidi: return amount(own(tally::down_hours), years, window);
    case Quantity::saifi:
    case Quantity::outages:
    case Quantity::failures: return amount(own(tally::failures), unit_years, 1);
    case Quantity::charges: return amount(own(tally::charges), unit_years, 1);
    case Quantity::repair_hours: return amount(own(tally::repair_hours), unit_years, window);
    case Quantity::mean_up_time: return amount(up_hours, own(tally::failures), window);
    case Quantity::caidi: return amount(own(tally::down_hours), own(tally::failures), window);
    case Quantity::mean_down_time: return amount(own(tally::down_hours), own(tally::restorations), window);
    case Quantity::mean_wait:
      if (kind == Kind::fleet) return amount(own(tally::waiting_hours), own(tally::charges), hours);
      return amount(own(tally::backlog_hours), own(tally::arrivals), window);
    case Quantity::broken_by: return share(column(columns.cause + label), {hours});
    case Quantity::watch:
      return share(column(columns.watch + label),
                   {hours * model::machines_with(block_of(scenario_, kind, subject), label)});
    case Quantity::availability_at: return share(column(columns.in_service_at + point), {units});
    case Quantity::reliability_at: return share(column(columns.unfailed_at + point), {units});
    case Quantity::maintainability: return share(column(columns.mended + point), own(tally::failures));
    case Quantity::uptime: return share(own(tally::powered_hours), {hours});
    case Quantity::asai:
    case Quantity::charger_availability: return share(up_hours, {hours});
    case Quantity::utilisation:
      if (kind == Kind::station) return share(own(tally::delivering_hours), {hours});
      return share(own(tally::work_hours), {units * hours_on_shift(scenario_.workshops[subject], scenario_.run)});
    case Quantity::queue_length:
      return amount(own(kind == Kind::station ? tally::queued_hours : tally::backlog_hours), {window}, window);
    default: return {};
  }
}

bool Formulas::loses_power(int station) const { return can_lose_power(scenario_, scenario_.stations[station]); }

bool Formulas::can_queue(int station) const {
  const model::Station& given = scenario_.stations[station];
  if (given.visitors) return true;
  return customers_[station] > (can_fail(*given.charger) ? 0 : given.chargers);
}

bool Formulas::is_settled(const model::Measure& measure, int point) const {
  const auto [kind, subject, quantity, label] = measure;
  if (kind == Kind::fleet) return is_fleet_settled(measure, point);
  if (kind == Kind::workshop)
    return parts_[subject] <= (quantity == Quantity::utilisation ? 0 : scenario_.workshops[subject].crews);
  const bool fails = can_fail(block_of(scenario_, kind, subject));
  switch (quantity) {
    case Quantity::watch: return false;
    case Quantity::uptime: return !fails && !loses_power(subject);
    case Quantity::utilisation: return customers_[subject] == 0 && !scenario_.stations[subject].visitors;
    case Quantity::queue_length: return !can_queue(subject);
    default: return !fails;
  }
}

bool Formulas::is_fleet_settled(const model::Measure& measure, int point) const {
  const model::Fleet& fleet = scenario_.fleets[measure.subject];
  if (axis(measure.quantity) == model::Axis::times && scenario_.run.times[point] == 0) return true;
  switch (measure.quantity) {
    case Quantity::watch: return false;
    case Quantity::availability:
    case Quantity::availability_at:
    case Quantity::enough: return !fleet.needs_charge() && !can_fail(*fleet.vehicle);
    case Quantity::charging:
    case Quantity::charges: return !fleet.needs_charge();
    case Quantity::waiting:
    case Quantity::waiting_in_outage:
    case Quantity::mean_wait:
      if (!fleet.needs_charge() || !fleet.station) return true;
      return !loses_power(*fleet.station) && !can_queue(*fleet.station) && !scenario_.stations[*fleet.station].power;
    default: return !can_fail(*fleet.vehicle);
  }
}

}  // namespace evram::study
