#include "sim/exact/measures/formulas.hpp"

#include "sim/exact/measures/money.hpp"

namespace evram::exact {
namespace {

using model::hours_per_year;
using model::Kind;
using model::Quantity;

double ratio(double amount, double events) {
  if (amount == 0 && events == 0) throw Unsolved("what it is averaged over never happens");
  return events == 0 ? infinity : amount / events;
}

class Formula : Figures {
 public:
  Formula(Solver& own_solver, const model::Measure& measure, TimeFrame time_frame)
      : Figures(own_solver, time_frame), measure_(measure), self_{measure.kind, measure.subject} {}

  Value value() {
    std::vector<double> result = points();
    return {std::move(result), method()};
  }

 private:
  std::vector<double> points() {
    switch (measure_.quantity) {
      case Quantity::availability_at:
        if (always_in_service()) return std::vector<double>(scenario.run.times.size(), 1);
        return use(solver.availability_at(self_.index));
      case Quantity::reliability_at: return use(solver.reliability_at(self_.index));
      case Quantity::maintainability: return use(solver.maintainability(self_.index, frame));
      case Quantity::waited_within: return visits(self_.index).within.get();
      case Quantity::pack_age_at: return ages(self_.index).at[measure_.label];
      case Quantity::revenue: return {revenue(*this, self_)};
      case Quantity::cost: return {cost(*this, self_)};
      case Quantity::cost_by: return {cost_of(*this, self_, static_cast<model::Item>(measure_.label))};
      case Quantity::profit: {
        const double income = revenue(*this, self_);
        return {income - cost(*this, self_)};
      }
      default: break;
    }
    if (self_.kind == Kind::workshop) return {of_workshop()};
    if (self_.kind == Kind::station) return {of_station()};
    return {self_.kind == Kind::fleet ? of_fleet() : of_block()};
  }

  double of_block() {
    switch (measure_.quantity) {
      case Quantity::broken: return block(self_, Figure::down);
      case Quantity::saidi: return block(self_, Figure::down) * hours_per_year;
      case Quantity::caidi: return block_ratio(Figure::down, Figure::failures);
      case Quantity::saifi:
      case Quantity::failures:
      case Quantity::outages: return block(self_, Figure::failures) * hours_per_year;
      case Quantity::repair_hours: return block(self_, Figure::repairing) * hours_per_year;
      case Quantity::mean_up_time: return block_ratio(Figure::up, Figure::failures);
      case Quantity::mean_down_time: return block_ratio(Figure::down, Figure::restorations);
      case Quantity::watch: return watch(self_, measure_.label);
      case Quantity::broken_by: return fails(self_) ? use(solver.broken_by(self_.index, measure_.label, frame)) : 0;
      case Quantity::availability:
      case Quantity::asai:
      case Quantity::charger_availability: return block(self_, Figure::up);
      default: throw Unsolved(needs_simulation);
    }
  }

  double of_fleet() {
    const int fleet = self_.index;
    switch (measure_.quantity) {
      case Quantity::availability: return service(fleet, Figure::in_service);
      case Quantity::waiting: return service(fleet, Figure::waiting);
      case Quantity::charging: return service(fleet, Figure::charging);
      case Quantity::waiting_in_outage: return service(fleet, Figure::waiting_in_outage);
      case Quantity::charges: return service(fleet, Figure::charges) * hours_per_year;
      case Quantity::enough: return always_in_service() ? 1 : use(solver.enough(fleet, frame));
      case Quantity::level: return use(solver.expectations(self_, View::service, frame)).levels[measure_.label];
      case Quantity::pack_age: return ages(self_.index).shares[measure_.label];
      case Quantity::pack_replacements: return scenario.fleets[fleet].size * ages(self_.index).replaced;
      case Quantity::pack_failures: return scenario.fleets[fleet].size * ages(self_.index).worn;
      case Quantity::pack_life: return ratio(hours_per_year, ages(self_.index).replaced);
      case Quantity::mean_wait: {
        const double waiting = service(fleet, Figure::waiting);
        return method() == by_structure ? 0 : ratio(waiting, service(fleet, Figure::charges));
      }
      default: return of_block();
    }
  }

  double of_station() {
    switch (measure_.quantity) {
      case Quantity::uptime: return uptime(self_.index);
      case Quantity::us_uptime:  // without maintenance, only the grid is excused
        return station().is_off_grid() ? uptime(self_.index) : block(self_, Figure::up);
      case Quantity::uk_uptime: return network_uptime();
      case Quantity::utilisation: return delivering(self_.index) / station().chargers;
      case Quantity::queue_length:
        return station().visitors ? visits(self_.index).queued : customers(self_.index, Figure::queued_for_charger);
      case Quantity::energy_delivered: return energy(self_.index);
      case Quantity::energy_drawn: return energy(self_.index) / station().power->efficiency;
      case Quantity::turned_away: return visits(self_.index).turned_away / station().visitors->arrivals.mean();
      case Quantity::gave_up: return ratio(visits(self_.index).gave_up, visits(self_.index).leaving());
      case Quantity::failed_to_start: return ratio(visits(self_.index).failed_to_start, visits(self_.index).leaving());
      case Quantity::first_attempt_success: return visits(self_.index).first_attempt_success.get();
      case Quantity::mean_wait:
        return ratio(visits(self_.index).waiting_to_be_served.get(), visits(self_.index).served);
      default: return of_block();
    }
  }

  double of_workshop() {
    const int workshop = self_.index;
    builder.require_plain_workshop(workshop);
    if (measure_.quantity == Quantity::utilisation)
      return clients(workshop, Figure::repairing) / scenario.workshops[workshop].crews;
    const double queued = builder.has_backlog(workshop) ? clients(workshop, Figure::queued_for_crew) : 0;
    if (measure_.quantity == Quantity::queue_length) return queued;
    if (builder.clients(workshop).empty()) return ratio(0, 0);
    return builder.has_backlog(workshop) ? ratio(queued, clients(workshop, Figure::repair_requests)) : 0;
  }

  bool always_in_service() const { return !fails(self_) && !scenario.fleets[self_.index].needs_charge(); }
  const model::Station& station() const { return scenario.stations[self_.index]; }

  double block_ratio(Figure time, Figure events) {
    const double amount = block(self_, time);
    return ratio(amount, block(self_, events));
  }

  double network_uptime() {
    const std::string& network = station().rules->network;
    if (network.empty()) return uptime(self_.index);
    double sum = 0, ports = 0;
    for (int index = 0; index < std::ssize(scenario.stations); ++index)
      if (const model::Station& other = scenario.stations[index]; other.rules && other.rules->network == network)
        sum += other.chargers * uptime(index), ports += other.chargers;
    return sum / ports;
  }

  model::Measure measure_;
  Subject self_;
};

}  // namespace

Value evaluate(Solver& solver, const model::Measure& measure, TimeFrame frame) {
  return Formula(solver, measure, frame).value();
}

}  // namespace evram::exact
