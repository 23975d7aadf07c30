#include "sim/study/formulas/ratio_formula.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "sim/engine/core/clock.hpp"
#include "sim/study/formulas/account.hpp"

namespace evram::study {
namespace {

using model::Kind;

/// The columns and sizes of one measure's subject, from which its formula is written.
class FormulaWriter {
 public:
  FormulaWriter(const engine::Plan& plan, const model::Measure& measure, int point)
      : plan_(plan),
        scenario_(plan.scenario()),
        measure_(measure),
        point_(point),
        window_(scenario_.run.window()),
        years_(window_ / model::hours_per_year),
        units_(unit_count(scenario_, measure.kind, measure.subject)),
        unit_hours_(units_ * window_),
        unit_years_(units_ * years_) {}

  RatioFormula formula() const;

 private:
  bool is(Kind kind) const { return measure_.kind == kind; }
  const model::Station& config() const { return scenario_.stations[measure_.subject]; }

  const engine::BlockColumns& block() const { return plan_.block_columns(measure_.kind, measure_.subject); }
  const engine::FleetColumns& fleet() const { return plan_.fleet_columns(measure_.subject); }
  const engine::StationColumns& station() const { return plan_.station_columns(measure_.subject); }
  const engine::WorkshopColumns& workshop() const { return plan_.workshop_columns(measure_.subject); }
  const engine::DutyColumns& duties() const { return fleet().duties.value(); }
  const engine::PackAgeColumns& ageing() const { return fleet().ageing.value(); }
  const engine::VisitColumns& visits() const { return station().visits.value(); }
  const engine::RuleColumns& rules() const { return station().rules.value(); }
  const engine::EnergyColumns& energy() const { return station().energy.value(); }
  const engine::SupplyColumns& supply() const { return station().supply.value(); }
  const engine::SpareColumns& spares() const { return workshop().spares.value(); }

  WeightedSum up_hours() const { return WeightedSum(unit_hours_) - block().down_hours; }
  Account account() const { return account_of(plan_, measure_.kind, measure_.subject); }

  WeightedSum departures() const {
    return WeightedSum(visits().turned_away) + visits().gave_up + visits().failed_to_start + visits().served;
  }

  RatioFormula mean_wait() const {
    if (is(Kind::fleet)) return {fleet().waiting_hours, fleet().charges, unit_hours_};
    if (is(Kind::station)) return {visits().waiting_hours, visits().served, window_};
    return {workshop().backlog_hours, workshop().arrivals, window_};
  }

  RatioFormula watch() const {
    const int machines = machines_with(block_of(scenario_, measure_.kind, measure_.subject), measure_.label);
    return {block().watched_hours[measure_.label], unit_hours_ * machines};
  }

  RatioFormula utilisation() const {
    if (is(Kind::station)) return {station().delivering_hours, unit_hours_};
    const auto& shifts = scenario_.workshops[measure_.subject].shifts;
    const double on_shift =
        shifts ? engine::WeeklySum(*shifts).between(scenario_.run.warmup, scenario_.run.horizon) : window_;
    return {workshop().work_hours, units_ * on_shift};
  }

  /// Planned work is excused, and so are the grid's outages. Off the grid, time without power counts against a port.
  RatioFormula us_uptime() const {
    WeightedSum hours = config().is_off_grid() ? station().powered_hours : up_hours();
    if (block().upkeep) hours = hours + block().upkeep->planned_hours;
    return {hours, unit_hours_};
  }

  RatioFormula uk_uptime() const {
    RatioFormula uptime;
    for (const int member : network_of(plan_, measure_.subject)) {
      uptime.numerator.terms.push_back({plan_.station_columns(member).powered_hours, 1});
      uptime.denominator.constant += scenario_.stations[member].chargers * window_;
    }
    return uptime;
  }

  /// The mean for each time that the window covers the month.
  RatioFormula monthly(engine::ColumnList by_month) const {
    const double begin = model::month_starts[measure_.label];
    const double length = model::hours_in(measure_.label);
    const auto covered = [&](double time) {
      const double years = std::floor(time / model::hours_per_year);
      return years + std::clamp((time - years * model::hours_per_year - begin) / length, 0.0, 1.0);
    };
    return {by_month[measure_.label], covered(scenario_.run.horizon) - covered(scenario_.run.warmup)};
  }

  RatioFormula profit() const {
    const Account own = account();
    return {own.revenue - own.cost(), years_};
  }

  RatioFormula co2() const {
    const model::Supply& sources = *config().supply;
    return {sources.diesel.co2 * WeightedSum(energy().fuel) + sources.connection.co2 * WeightedSum(energy().grid),
            years_};
  }

  RatioFormula plant_availability() const {
    const WeightedSum hours = config().supply->plants[measure_.label]->units * window_;
    return {hours - supply().plants[measure_.label].down_hours, hours};
  }

  /// The net present cost, times the window's years.
  WeightedSum present_cost() const {
    return investment(*config().supply) * years_ + annuity(*config().supply) * account().cost();
  }

  const engine::Plan& plan_;
  const model::Scenario& scenario_;
  const model::Measure& measure_;
  int point_;
  double window_, years_, units_, unit_hours_, unit_years_;
};

// One switch with no default, so that a Quantity without a formula does not compile.
// NOLINTNEXTLINE(readability-function-size)
RatioFormula FormulaWriter::formula() const {
  using Q = model::Quantity;
  const int label = measure_.label;
  const double whole_years = scenario_.run.whole_years();
  switch (measure_.quantity) {
    // Blocks.
    case Q::broken: return {block().down_hours, unit_hours_};
    case Q::broken_by: return {block().down_hours_by_cause[label], unit_hours_};
    case Q::asai:
    case Q::charger_availability: return {up_hours(), unit_hours_};
    case Q::saifi:
    case Q::outages:
    case Q::failures: return {block().failures, unit_years_, 1};
    case Q::saidi: return {block().down_hours, years_, window_};
    case Q::caidi: return {block().down_hours, block().failures, window_};
    case Q::mean_up_time: return {up_hours(), block().failures, window_};
    case Q::mean_down_time: return {block().down_hours, block().restorations, window_};
    case Q::repair_hours: return {block().repair_hours, unit_years_, window_};
    case Q::maintainability: return {block().repaired_within[point_], block().failures};
    case Q::maintenance: return {block().upkeep.value().planned_hours, unit_hours_};
    case Q::planned_stops: return {block().upkeep.value().planned_stops, unit_years_, 1};
    case Q::watch: return watch();

    // Fleets.
    case Q::availability: return {is(Kind::fleet) ? fleet().service_hours : up_hours(), unit_hours_};
    case Q::waiting: return {fleet().waiting_hours, unit_hours_};
    case Q::charging: return {fleet().charging_hours, unit_hours_};
    case Q::waiting_in_outage: return {fleet().outage_hours, unit_hours_};
    case Q::enough: return {fleet().enough_hours, window_};
    case Q::charges: return {fleet().charges, unit_years_, 1};
    case Q::mean_wait: return mean_wait();
    case Q::availability_at: return {fleet().in_service_at[point_], units_};
    case Q::reliability_at: return {fleet().unfailed_at[point_], units_};

    // Duties and batteries.
    case Q::missed_duties: return {WeightedSum(duties().no_vehicle) + duties().no_charge, duties().due};
    case Q::missed_by: return {label == 0 ? duties().no_vehicle : duties().no_charge, duties().due};
    case Q::missed_by_duty: return {duties().named[label].missed, duties().named[label].due};
    case Q::late_duties: return {duties().late, duties().due};
    case Q::broken_duties: return {duties().broken, duties().due};
    case Q::days_with_miss: return {duties().days_with_miss, duties().days};
    case Q::on_duty: return {duties().on_duty_hours, unit_hours_};
    case Q::energy_used: return {duties().used, years_};
    case Q::energy_charged: return {duties().charged, years_};
    case Q::capacity: return {duties().capacity_hours, unit_hours_};
    case Q::pack_replacements: return {fleet().ageing ? ageing().replaced : duties().replacements, years_, 1};
    case Q::pack_failures: return {ageing().worn_out, years_, 1};
    case Q::pack_life: return {unit_hours_, ageing().replaced, window_};
    case Q::pack_age: return {ageing().hours_by_age[label], unit_hours_};
    case Q::pack_age_at: return {ageing().packs_at[label][point_], units_};
    case Q::level: return {fleet().hours_by_level[label], unit_hours_};

    // Stations and workshops.
    case Q::uptime: return {station().powered_hours, unit_hours_};
    case Q::utilisation: return utilisation();
    case Q::queue_length:
      return {is(Kind::station) ? station().queued_hours : workshop().backlog_hours, window_, window_};
    case Q::stockouts: return {spares().stockouts, spares().wanted};
    case Q::spare_wait: return {spares().waiting_hours, spares().wanted, window_};

    // Public stations.
    case Q::turned_away: return {visits().turned_away, visits().arrivals};
    case Q::gave_up: return {visits().gave_up, departures()};
    case Q::failed_to_start: return {visits().failed_to_start, departures()};
    case Q::first_attempt_success: return {visits().first_attempts, visits().plug_ins};
    case Q::waited_within: return {visits().waits.within[point_], visits().waits.visitors};
    case Q::wait_p50: return {visits().waits.p50, visits().waits.replications};
    case Q::wait_p90: return {visits().waits.p90, visits().waits.replications};
    case Q::wait_p95: return {visits().waits.p95, visits().waits.replications};
    case Q::us_uptime: return us_uptime();
    case Q::uk_uptime: return uk_uptime();
    case Q::port_misses_us: return {rules().port_misses, units_ * whole_years};
    case Q::any_port_misses_us: return {rules().any_port_misses, whole_years};
    case Q::network_misses_uk: return {rules().network_misses, whole_years};

    // Power.
    case Q::energy_delivered: return {energy().delivered, years_};
    case Q::energy_drawn: return {energy().drawn, years_};
    case Q::peak_power: return {energy().peak, 1.0};
    case Q::solar_energy: return {energy().solar, years_};
    case Q::wind_energy: return {energy().wind, years_};
    case Q::diesel_energy: return {energy().diesel, years_};
    case Q::grid_energy: return {energy().grid, years_};
    case Q::solar_by_month: return monthly(supply().solar_by_month);
    case Q::wind_by_month: return monthly(supply().wind_by_month);
    case Q::diesel_by_month: return monthly(supply().diesel_by_month);
    case Q::grid_by_month: return monthly(supply().grid_by_month);
    case Q::storage_energy: return {energy().discharged, years_};
    case Q::energy_sold: return {energy().sold, years_};
    case Q::energy_curtailed: return {energy().curtailed, years_};
    case Q::energy_not_served: return {energy().not_served, years_, units_ * config().power->charger * window_};
    case Q::renewable_share:
      return {energy().renewable, WeightedSum(energy().renewable) + energy().diesel + energy().grid};
    case Q::diesel_hours: return {energy().diesel_hours, years_, window_};
    case Q::fuel: return {energy().fuel, years_};
    case Q::co2: return co2();
    case Q::ride_through: return {supply().outages_ridden[point_], supply().outages_lasting[point_]};
    case Q::plant_availability: return plant_availability();

    // Money.
    case Q::revenue: return {account().revenue, years_};
    case Q::cost: return {account().cost(), years_};
    case Q::cost_by: return {account().costs[label], years_};
    case Q::profit: return profit();
    case Q::net_present_cost: return {present_cost(), years_};
    case Q::cost_per_kwh: return {present_cost(), annuity(*config().supply) * WeightedSum(energy().delivered)};
  }
  assert(false && "not a Quantity");
  return {};
}

}  // namespace

RatioFormula formula_of(const engine::Plan& plan, const model::Measure& measure, int point) {
  return FormulaWriter(plan, measure, point).formula();
}

analytics::Range range_of(model::Quantity quantity) {
  switch (row_of(quantity).range) {
    case model::ValueRange::share: return analytics::Range::share;
    case model::ValueRange::nonnegative: return analytics::Range::positive;
    case model::ValueRange::bulk:
    case model::ValueRange::any: break;
  }
  return analytics::Range::any;
}

std::vector<int> network_of(const engine::Plan& plan, int station) {
  const std::vector<model::Station>& stations = plan.scenario().stations;
  const std::string& network = stations[station].rules->network;
  if (network.empty()) return {station};
  std::vector<int> members;
  for (const int other : plan.islands()[plan.island_of(Kind::station, station)].stations)
    if (stations[other].rules && stations[other].rules->network == network) members.push_back(other);
  return members;
}

}  // namespace evram::study
