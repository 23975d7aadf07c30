// Each `default` here passes a quantity on, and the last refuses it. So it has no exact value until it is given a case.
#include "sim/exact/measures/formulas.hpp"

#include <utility>

#include "sim/exact/measures/figures.hpp"
#include "sim/exact/measures/money.hpp"

namespace evram::exact {
namespace {

using model::hours_per_year;
using model::Kind;
using model::Quantity;

// An amount for each event, from the rates of both.
double ratio(double amount, double events) {
  if (amount == 0 && events == 0) throw Unsolved("what it is averaged over never happens");
  return events == 0 ? infinity : amount / events;
}

// One measure, in terms of its figures.
class Formula {
 public:
  Formula(Solver& solver, const model::Measure& measure, TimeFrame frame)
      : solver_(solver), figures_(solver, frame), measure_(measure), subject_{measure.kind, measure.subject} {}

  Value value() {
    solver_.builder().require_known_features(subject_);
    std::vector<double> result = points();
    return {std::move(result), figures_.method()};
  }

 private:
  std::vector<double> points() {
    switch (measure_.quantity) {
      case Quantity::availability_at:
        if (always_in_service()) return std::vector<double>(solver_.scenario().run.times.size(), 1);
        return figures_.use(solver_.availability_at(subject_.index));
      case Quantity::reliability_at:
        if (frame() == TimeFrame::long_run) return {figures_.use(solver_.mean_life(subject_.index))};
        return figures_.use(solver_.reliability_at(subject_.index));
      case Quantity::maintainability: return figures_.use(solver_.maintainability(subject_.index, frame()));
      case Quantity::waited_within: return visits().waited_within.get();
      case Quantity::pack_age_at: return pack_ages().at[measure_.label];
      default: return {single_number()};
    }
  }

  double single_number() {
    switch (subject_.kind) {
      case Kind::fleet: return of_fleet();
      case Kind::station: return of_station();
      case Kind::grid: return of_block();
      case Kind::workshop: return of_workshop();
    }
    throw Unsolved(needs_simulation);
  }

  double of_fleet() {
    switch (measure_.quantity) {
      case Quantity::availability: return service(Figure::in_service);
      case Quantity::waiting: return service(Figure::waiting);
      case Quantity::charging: return service(Figure::charging);
      case Quantity::waiting_in_outage: return service(Figure::waiting_in_outage);
      case Quantity::charges: return service(Figure::charges) * hours_per_year;
      case Quantity::mean_wait: return wait_per_charge();
      case Quantity::enough: return always_in_service() ? 1 : figures_.use(solver_.enough(subject_.index, frame()));
      case Quantity::level:
        return figures_.use(solver_.expectations(subject_, View::service, frame())).levels[measure_.label];
      case Quantity::pack_age: return pack_ages().shares[measure_.label];
      case Quantity::pack_replacements: return fleet().size * pack_ages().replacements;
      case Quantity::pack_failures: return fleet().size * pack_ages().failures;
      case Quantity::pack_life: return ratio(hours_per_year, pack_ages().replacements);
      default: return of_money();
    }
  }

  double of_station() {
    const int index = subject_.index;
    switch (measure_.quantity) {
      case Quantity::uptime: return figures_.uptime(index);
      case Quantity::us_uptime:  // the rule excuses outages of the grid, and maintenance has no exact value
        return station().is_off_grid() ? figures_.uptime(index) : block(Figure::up);
      case Quantity::uk_uptime: return network_uptime();
      case Quantity::utilisation: return figures_.delivering(index) / station().chargers;
      case Quantity::queue_length:
        return station().visitors ? visits().queued : figures_.customers(index, Figure::queued_for_charger);
      case Quantity::energy_delivered: return figures_.energy(index);
      case Quantity::energy_drawn: return figures_.energy(index) / station().power->efficiency;
      case Quantity::turned_away: return visits().turned_away / station().visitors->arrivals.mean();
      case Quantity::gave_up: return ratio(visits().gave_up, visits().leaving());
      case Quantity::failed_to_start: return ratio(visits().failed_to_start, visits().leaving());
      case Quantity::first_attempt_success: return visits().first_attempt_success.get();
      case Quantity::mean_wait: return ratio(visits().waiting_to_be_served.get(), visits().served);
      default: return of_money();
    }
  }

  // What fleets and stations have in common.
  double of_money() {
    switch (measure_.quantity) {
      case Quantity::revenue: return revenue(figures_, subject_);
      case Quantity::cost: return cost(figures_, subject_);
      case Quantity::cost_by: return cost_of(figures_, subject_, static_cast<model::Item>(measure_.label));
      case Quantity::profit: {
        const double income = revenue(figures_, subject_);
        return income - cost(figures_, subject_);
      }
      default: return of_block();
    }
  }

  // What fleets, stations and grids have in common.
  double of_block() {
    switch (measure_.quantity) {
      case Quantity::availability:
      case Quantity::asai:
      case Quantity::charger_availability: return block(Figure::up);
      case Quantity::broken: return block(Figure::down);
      case Quantity::saidi: return block(Figure::down) * hours_per_year;
      case Quantity::caidi: return block_ratio(Figure::down, Figure::failures);
      case Quantity::saifi:
      case Quantity::failures:
      case Quantity::outages: return block(Figure::failures) * hours_per_year;
      case Quantity::repair_hours: return block(Figure::repairing) * hours_per_year;
      case Quantity::mean_up_time: return block_ratio(Figure::up, Figure::failures);
      case Quantity::mean_down_time: return block_ratio(Figure::down, Figure::restorations);
      case Quantity::watch: return figures_.watch(subject_, measure_.label);
      case Quantity::broken_by:
        if (!figures_.can_fail(subject_)) return 0;
        return figures_.use(solver_.broken_by(subject_.index, measure_.label, frame()));
      default: throw Unsolved(needs_simulation);
    }
  }

  double of_workshop() {
    const int workshop = subject_.index;
    solver_.builder().require_crew_queue(workshop);
    const bool has_backlog = solver_.builder().has_backlog(workshop);
    switch (measure_.quantity) {
      case Quantity::utilisation:
        return figures_.clients(workshop, Figure::repairing) / solver_.scenario().workshops[workshop].crews;
      case Quantity::queue_length: return has_backlog ? figures_.clients(workshop, Figure::queued_for_crew) : 0;
      case Quantity::mean_wait: {
        if (solver_.builder().clients(workshop).empty()) return ratio(0, 0);
        if (!has_backlog) return 0;
        const double queued = figures_.clients(workshop, Figure::queued_for_crew);
        return ratio(queued, figures_.clients(workshop, Figure::repair_requests));
      }
      default: throw Unsolved(needs_simulation);
    }
  }

  // A fleet that never waits, by structure, has a mean wait of 0 even if its rate of charges has no exact value.
  double wait_per_charge() {
    const double waiting = service(Figure::waiting);
    if (figures_.method() == by_structure) return 0;
    return ratio(waiting, service(Figure::charges));
  }

  double block_ratio(Figure time, Figure events) {
    const double amount = block(time);
    return ratio(amount, block(events));
  }

  // The mean uptime over the ports of all stations in this one's network.
  double network_uptime() {
    const std::string& network = station().rules->network;
    if (network.empty()) return figures_.uptime(subject_.index);
    const auto& stations = solver_.scenario().stations;
    double ports_up = 0;
    double ports = 0;
    for (int index = 0; index < std::ssize(stations); ++index) {
      const model::Station& member = stations[index];
      if (!member.rules || member.rules->network != network) continue;
      ports_up += member.chargers * figures_.uptime(index);
      ports += member.chargers;
    }
    return ports_up / ports;
  }

  bool always_in_service() const { return !figures_.can_fail(subject_) && !fleet().needs_charge(); }

  // Short names for what belongs to this measure's own subject.
  TimeFrame frame() const { return figures_.frame(); }
  const model::Fleet& fleet() const { return solver_.scenario().fleets[subject_.index]; }
  const model::Station& station() const { return solver_.scenario().stations[subject_.index]; }
  double block(Figure figure) { return figures_.block(subject_, figure); }
  double service(Figure figure) { return figures_.service(subject_.index, figure); }
  PackAges pack_ages() { return figures_.pack_ages(subject_.index); }
  const Visits& visits() { return figures_.visits(subject_.index); }

  Solver& solver_;
  Figures figures_;
  model::Measure measure_;
  Subject subject_;
};

}  // namespace

Value evaluate(Solver& solver, const model::Measure& measure, TimeFrame frame) {
  return Formula(solver, measure, frame).value();
}

}  // namespace evram::exact
