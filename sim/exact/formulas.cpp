#include "sim/exact/formulas.hpp"

#include <algorithm>

namespace evram::exact {
namespace {

using model::hours_per_year;
using model::Kind;
using model::Quantity;

int machines_with(const model::Block& block, int label) {
  return std::ranges::count_if(block.leaves, [&](const model::Leaf& leaf) {
    return leaf.machine &&
           std::ranges::count(leaf.machine->watches, block.watches[label], &model::Machine::Watch::label);
  });
}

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
      default: break;
    }
    if (self_.kind == Kind::workshop) return {of_workshop()};
    if (self_.kind == Kind::station) return {of_station()};
    return {self_.kind == Kind::fleet ? of_fleet() : of_block()};
  }

  double of_block() {
    switch (measure_.quantity) {
      case Quantity::broken: return block(self_, Figure::down);
      case Quantity::failures:
      case Quantity::outages: return block(self_, Figure::failures) * hours_per_year;
      case Quantity::repair_hours: return block(self_, Figure::repairing) * hours_per_year;
      case Quantity::mean_up_time: return block_ratio(Figure::up, Figure::failures);
      case Quantity::mean_down_time: return block_ratio(Figure::down, Figure::restorations);
      case Quantity::watch: return watch(measure_.label);
      case Quantity::broken_by: return fails(self_) ? use(solver_.broken_by(self_.index, measure_.label, span_)) : 0;
      default: return block(self_, Figure::up);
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
      case Quantity::mean_wait: {
        const double waiting = service(fleet, Figure::waiting);
        return method_ == by_structure ? 0 : ratio(waiting, service(fleet, Figure::charges));
      }
      case Quantity::revenue: return revenue();
      case Quantity::cost: return cost();
      case Quantity::profit: {
        const double income = revenue();
        return income - cost();
      }
      default: return of_block();
    }
  }

  double of_station() {
    switch (measure_.quantity) {
      case Quantity::uptime: return uptime();
      case Quantity::utilisation: return customers(Figure::charging) / scenario_.stations[self_.index].chargers;
      case Quantity::queue_length: return customers(Figure::unplugged);
      default: return of_block();
    }
  }

  double of_workshop() {
    const int workshop = self_.index;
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

  double uptime() {
    const int grid = slicer_.weak_grid(self_.index);
    if (grid == none) return block(self_, Figure::up);
    return fails(self_) ? use(solver_.uptime(self_.index, span_)) : block({Kind::grid, grid}, Figure::up);
  }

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

  model::Prices prices() const { return scenario_.fleets[self_.index].prices.value_or(model::Prices{}); }
  double vehicle_hours() const { return scenario_.fleets[self_.index].size * hours_per_year; }

  double revenue() {
    const double price = prices().revenue;
    return price == 0 ? 0 : vehicle_hours() * price * service(self_.index, Figure::in_service);
  }

  double cost() {
    const model::Prices own = prices();
    double hourly = own.repair == 0 ? 0 : own.repair * block(self_, Figure::repairing);
    for (int label = 0; label < std::ssize(own.watch); ++label)
      if (own.watch[label] != 0) hourly += own.watch[label] * watch(label);
    return vehicle_hours() * hourly;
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
