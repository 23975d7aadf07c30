#include "sim/exact/formulas.hpp"

#include <algorithm>

#include "sim/exact/ages.hpp"
#include "sim/exact/generators.hpp"

namespace evram::exact {
namespace {

using model::hours_per_year;
using model::Kind;
using model::Quantity;

double ratio(double amount, double events) {
  if (amount == 0 && events == 0) throw Unsolved("what it is averaged over never happens");
  return events == 0 ? infinity : amount / events;
}

// Works out one measure, and notes the methods that went into it.
// Figures are asked for in separate statements, so that the first refusal is the same on every compiler.
class Formula {
 public:
  Formula(Solver& solver, const model::Measure& measure, Span span)
      : solver_(solver),
        scenario_(solver.scenario()),
        slicer_(solver.slicer()),
        measure_(measure),
        self_{measure.kind, measure.subject},
        span_(span) {}

  Value value() {
    std::vector<double> result = points();
    return {std::move(result), method_};
  }

 private:
  template <class T>
  T use(Found<T> found) {
    if (found.method != by_structure)
      method_ = method_ == by_structure || method_ == found.method ? found.method : "from several exact values";
    return found.value;
  }

  std::vector<double> points() {
    switch (measure_.quantity) {
      case Quantity::availability_at:
        if (always_in_service()) return std::vector<double>(scenario_.run.times.size(), 1);
        return use(solver_.availability_at(self_.index));
      case Quantity::reliability_at: return use(solver_.reliability_at(self_.index));
      case Quantity::maintainability: return use(solver_.maintainability(self_.index, span_));
      case Quantity::waited_within: return visits().within.get();
      case Quantity::pack_age_at: return ages().at[measure_.label];
      case Quantity::revenue: return {revenue()};
      case Quantity::cost: return {cost()};
      case Quantity::cost_by: return {cost_of(static_cast<model::Item>(measure_.label))};
      case Quantity::profit: {
        const double income = revenue();
        return {income - cost()};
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
      case Quantity::watch: return watch(measure_.label);
      case Quantity::broken_by: return fails(self_) ? use(solver_.broken_by(self_.index, measure_.label, span_)) : 0;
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
      case Quantity::enough: return always_in_service() ? 1 : use(solver_.enough(fleet, span_));
      case Quantity::level: return use(solver_.tally(self_, View::service, span_)).levels[measure_.label];
      case Quantity::pack_age: return ages().shares[measure_.label];
      case Quantity::pack_replacements: return scenario_.fleets[fleet].size * ages().replaced;
      case Quantity::pack_failures: return scenario_.fleets[fleet].size * ages().worn;
      case Quantity::pack_life: return ratio(hours_per_year, ages().replaced);
      case Quantity::mean_wait: {
        const double waiting = service(fleet, Figure::waiting);
        return method_ == by_structure ? 0 : ratio(waiting, service(fleet, Figure::charges));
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
      case Quantity::utilisation: return delivering() / station().chargers;
      case Quantity::queue_length: return station().visitors ? visits().queued : customers(Figure::unplugged);
      case Quantity::energy_delivered: return energy();
      case Quantity::energy_drawn: return energy() / station().power->efficiency;
      case Quantity::turned_away: return visits().turned_away / station().visitors->arrivals.mean();
      case Quantity::gave_up: return ratio(visits().gave_up, visits().leaving());
      case Quantity::failed_to_start: return ratio(visits().failed_to_start, visits().leaving());
      case Quantity::first_attempt_success: return visits().first_attempt_success.get();
      case Quantity::mean_wait: return ratio(visits().waiting_to_be_served.get(), visits().served);
      default: return of_block();
    }
  }

  double of_workshop() {
    const int workshop = self_.index;
    slicer_.require_plain_workshop(workshop);
    if (measure_.quantity == Quantity::utilisation)
      return clients(Figure::repairing) / scenario_.workshops[workshop].crews;
    const double queued = slicer_.has_backlog(workshop) ? clients(Figure::queued) : 0;
    if (measure_.quantity == Quantity::queue_length) return queued;
    if (slicer_.clients(workshop).empty()) return ratio(0, 0);
    return slicer_.has_backlog(workshop) ? ratio(queued, clients(Figure::sent)) : 0;
  }

  bool fails(Subject subject) const { return can_fail(*block_of(scenario_, subject)); }
  bool always_in_service() const { return !fails(self_) && !scenario_.fleets[self_.index].needs_charge(); }

  double block(Subject subject, Figure figure) {
    if (!fails(subject)) return figure == Figure::up ? 1 : 0;
    return use(solver_.tally(subject, View::block, span_))[figure];
  }

  double block_ratio(Figure time, Figure events) {
    const double amount = block(self_, time);
    return ratio(amount, block(self_, events));
  }

  double service(int index, Figure figure) {
    const model::Fleet& fleet = scenario_.fleets[index];
    if (!fleet.needs_charge()) return figure == Figure::in_service ? block({Kind::fleet, index}, Figure::up) : 0;
    if (fleet.station) slicer_.require_plain_station(*fleet.station);
    const bool queues = fleet.station && slicer_.has_queue(*fleet.station);
    const bool outages = fleet.station && slicer_.weak_grid(*fleet.station) != none;
    if (figure == Figure::unplugged && !queues) return 0;
    if (figure == Figure::waiting_in_outage && !outages) return 0;
    if (figure == Figure::waiting && !queues && !outages) return 0;
    return use(solver_.tally({Kind::fleet, index}, View::service, span_))[figure];
  }

  double watch(int label) {
    const Tally& tally = use(solver_.tally(self_, View::block, span_));
    return tally.watched[label] / machines_with(*block_of(scenario_, self_), label);
  }

  double uptime(int index) {
    const model::Station& own = scenario_.stations[index];
    if (own.supply && !is_standby(own)) throw Unsolved("the station has power of its own");
    const int grid = slicer_.weak_grid(index);
    if (grid == none) return block({Kind::station, index}, Figure::up);
    return fails({Kind::station, index}) ? use(solver_.uptime(index, span_)) : block({Kind::grid, grid}, Figure::up);
  }

  double network_uptime() {
    const std::string& network = station().rules->network;
    if (network.empty()) return uptime(self_.index);
    double sum = 0, ports = 0;
    for (int index = 0; index < std::ssize(scenario_.stations); ++index)
      if (const model::Station& other = scenario_.stations[index]; other.rules && other.rules->network == network)
        sum += other.chargers * uptime(index), ports += other.chargers;
    return sum / ports;
  }

  Ages ages() {
    const auto& ageing = scenario_.fleets[self_.index].ageing;
    if (!ageing) throw Unsolved("vehicles follow a timetable");
    solver_.context().work.spend(50.0 * ageing->ages.size() * scenario_.run.horizon / hours_per_year,
                                 "the chain on age");
    return use<Ages>({solve_ages(*ageing, scenario_.run, span_), "yearly chain on age"});
  }

  double pack_costs() {
    const Ages own = ages();
    const model::Fleet& fleet = scenario_.fleets[self_.index];
    return fleet.size * (fleet.ageing->cost * own.replaced + fleet.ageing->failure_cost * own.worn);
  }

  const model::Station& station() const { return scenario_.stations[self_.index]; }
  const Visits& visits() { return use(solver_.visits(self_.index, span_)); }
  double delivering() { return station().visitors ? visits().delivering : customers(Figure::charging); }
  double energy() { return delivering() * station().power->charger * hours_per_year; }

  // Summed over all the vehicles that come to the station.
  double customers(Figure figure) {
    double sum = 0;
    for (const int fleet : slicer_.customers(self_.index)) sum += scenario_.fleets[fleet].size * service(fleet, figure);
    return sum;
  }

  // Summed over all the vehicles and chargers that the workshop repairs.
  double clients(Figure figure) {
    double sum = 0;
    for (const Subject client : slicer_.clients(self_.index))
      sum += unit_count(scenario_, client.kind, client.index) * block(client, figure);
    return sum;
  }

  double unit_hours() const { return unit_count(scenario_, self_.kind, self_.index) * hours_per_year; }
  const model::Prices& fleet_prices() const { return *scenario_.fleets[self_.index].prices; }

  double revenue() {
    if (self_.kind == Kind::station) return station().prices->revenue * energy();
    const double price = fleet_prices().revenue;
    return price == 0 ? 0 : unit_hours() * price * service(self_.index, Figure::in_service);
  }

  double cost() {
    double sum = 0;
    for (const model::Measure& measure : measures_of(scenario_, self_.kind, self_.index))
      if (measure.quantity == Quantity::cost_by) sum += cost_of(static_cast<model::Item>(measure.label));
    return sum;
  }

  double cost_of(model::Item item) {
    const bool is_fleet = self_.kind == Kind::fleet;
    if (!is_fleet && station().supply) throw Unsolved("the station has power of its own");
    if (item == model::Item::parts) return unit_hours() * block(self_, Figure::spent);
    if (item == model::Item::repairs)
      return unit_hours() * (is_fleet ? fleet_prices().repair : station().prices->repair) *
             block(self_, Figure::repairing);
    if (!is_fleet) return item == model::Item::energy ? energy_bill() : penalties();
    if (item == model::Item::packs) return pack_costs();
    if (item != model::Item::watched) throw Unsolved("vehicles follow a timetable");
    double hourly = 0;
    for (int label = 0; label < std::ssize(fleet_prices().watch); ++label)
      hourly += fleet_prices().watch[label] * watch(label);
    return unit_hours() * hourly;
  }

  double energy_bill() {
    const model::Weekly& price = station().prices->energy;
    if (!price.is_constant()) throw Unsolved("the price of energy changes through the week");
    return price.mean() * energy() / station().power->efficiency;
  }

  double penalties() {
    return station().prices->lost_customer * (visits().leaving() - visits().served) * hours_per_year;
  }

  Solver& solver_;
  const model::Scenario& scenario_;
  const Slicer& slicer_;
  model::Measure measure_;
  Subject self_;
  Span span_;
  std::string method_ = by_structure;
};

}  // namespace

Value evaluate(Solver& solver, const model::Measure& measure, Span span) {
  return Formula(solver, measure, span).value();
}

}  // namespace evram::exact
