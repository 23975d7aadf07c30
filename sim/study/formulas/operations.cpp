#include "sim/study/formulas/operations.hpp"

#include <algorithm>
#include <cmath>

namespace evram::study {
namespace {

namespace tally = engine::tally;
using analytics::Range;
using model::Kind;
using enum model::Quantity;
using Found = std::optional<Formula>;

class Operations {
 public:
  Operations(const engine::Plan& plan, const model::Measure& measure, int point)
      : plan_(plan),
        scenario_(plan.scenario()),
        measure_(measure),
        point_(point),
        columns_(plan.columns(measure.kind, measure.subject)),
        window_(scenario_.run.window()),
        years_(window_ / model::hours_per_year),
        units_(unit_count(scenario_, measure.kind, measure.subject)) {}

  Found formula() const {
    for (const auto group :
         {&Operations::of_upkeep, &Operations::of_battery, &Operations::of_duties, &Operations::of_visits,
          &Operations::of_rules, &Operations::of_energy, &Operations::of_supply})
      if (Found found = (this->*group)()) return found;
    return std::nullopt;
  }

 private:
  Formula share(Sum top, Sum bottom, bool settled = false) const {
    return {columns_.island, std::move(top), std::move(bottom), Range::share, 0, settled};
  }
  Formula amount(Sum top, Sum bottom, double step) const {
    return {columns_.island, std::move(top), std::move(bottom), Range::positive, step, false};
  }

  /// A sum of many small amounts, for which 0 needs no bound.
  Formula plain(Sum top, Sum bottom) const { return {columns_.island, std::move(top), std::move(bottom), Range::any}; }

  const model::Station& station() const { return scenario_.stations[measure_.subject]; }

  Found of_upkeep() const {
    const auto spares = [&](int place) { return column(columns_.spares + place); };
    switch (measure_.quantity) {
      case maintenance: return share(column(columns_.upkeep + tally::upkeep::planned_hours), {units_ * window_});
      case planned_stops: return amount(column(columns_.upkeep + tally::upkeep::planned_stops), {units_ * years_}, 1);
      case stockouts: return share(spares(tally::spares::stockouts), spares(tally::spares::wanted));
      case spare_wait: return amount(spares(tally::spares::waiting_hours), spares(tally::spares::wanted), window_);
      default: return std::nullopt;
    }
  }

  Found of_battery() const {
    namespace ageing = tally::ageing;
    if (measure_.quantity == level) return share(column(columns_.levels + measure_.label), {units_ * window_});
    if (columns_.ageing == 0) return std::nullopt;
    const auto own = [&](std::size_t place) { return column(columns_.ageing + static_cast<int>(place)); };
    const std::size_t counts = ageing::hours + scenario_.fleets[measure_.subject].ageing->ages.size();
    switch (measure_.quantity) {
      case pack_replacements: return amount(own(ageing::replaced), {years_}, 1);
      case pack_failures: return amount(own(ageing::worn), {years_}, 1);
      case pack_life: return amount({units_ * window_}, own(ageing::replaced), window_);
      case pack_age: return share(own(ageing::hours + measure_.label), {units_ * window_});
      case pack_age_at: return share(own(counts + measure_.label * scenario_.run.times.size() + point_), {units_});
      default: return std::nullopt;
    }
  }

  Found of_duties() const {
    namespace duties = tally::duties;
    const auto own = [&](int place) { return column(columns_.duties + place); };
    switch (measure_.quantity) {
      case missed_duties: return share(own(duties::no_vehicle) + own(duties::no_charge), own(duties::due));
      case missed_by: return share(own(duties::no_vehicle + measure_.label), own(duties::due));
      case missed_by_duty: {
        const int first = columns_.of_duty(measure_.label);
        return share(column(first + tally::named_duty::missed), column(first + tally::named_duty::due));
      }
      case late_duties: return share(own(duties::late), own(duties::due));
      case broken_duties: return share(own(duties::broken), own(duties::due));
      case days_with_miss: return share(own(duties::days_with_miss), own(duties::days));
      case on_duty: return share(own(duties::on_duty_hours), {units_ * window_});
      case energy_used: return plain(own(duties::used), {years_});
      case energy_charged: return plain(own(duties::charged), {years_});
      case capacity: return share(own(duties::capacity_hours), {units_ * window_});
      case pack_replacements: return amount(own(duties::replacements), {years_}, 1);
      default: return std::nullopt;
    }
  }

  Found of_visits() const {
    namespace visits = tally::visits;
    if (columns_.visits == 0) return std::nullopt;
    const model::Visitors& visitors = *station().visitors;
    const auto own = [&](int place) { return column(columns_.visits + place); };
    const Sum leaving =
        own(visits::turned_away) + own(visits::gave_up) + own(visits::failed_to_start) + own(visits::served);
    const auto percentile = [&](int i) {
      return Formula{
          columns_.island, own(visits::percentiles + i), own(visits::percentiles + 3), Range::positive, 0, true};
    };
    switch (measure_.quantity) {
      case turned_away: return share(own(visits::turned_away), own(visits::arrivals), !visitors.waiting_room);
      case gave_up: return share(own(visits::gave_up), leaving);
      case failed_to_start: return share(own(visits::failed_to_start), leaving);
      case first_attempt_success:
        return share(own(visits::first_attempts), own(visits::plug_ins),
                     visitors.start_failure == 0 && !station().grid && !station().supply);
      case mean_wait: return amount(own(visits::waiting_hours), own(visits::served), window_);
      case waited_within: return share(own(visits::within + point_), own(visits::followed));
      case wait_p50: return percentile(0);
      case wait_p90: return percentile(1);
      case wait_p95: return percentile(2);
      default: return std::nullopt;
    }
  }

  Found of_rules() const {
    if (columns_.rules == 0) return std::nullopt;
    const double years = scenario_.run.whole_years();
    const bool perfect = !can_fail(*station().charger) && !station().is_off_grid();
    const Sum working = station().is_off_grid()
                            ? column(columns_.first + tally::powered_hours)
                            : Sum{units_ * window_} + -1 * column(columns_.first + tally::down_hours);
    const auto own = [&](int place) { return column(columns_.rules + place); };
    const Sum excused = columns_.upkeep > 0 ? column(columns_.upkeep + tally::upkeep::planned_hours) : Sum();
    switch (measure_.quantity) {
      case us_uptime: return share(working + excused, {units_ * window_}, perfect);
      case port_misses_us: return share(own(tally::rules::port_misses), {units_ * years}, perfect);
      case any_port_misses_us: return share(own(tally::rules::any_port_misses), {years}, perfect);
      case network_misses_uk: return share(own(tally::rules::network_misses), {years}, network_uptime().settled);
      case uk_uptime: return network_uptime();
      default: return std::nullopt;
    }
  }

  Formula network_uptime() const {
    const std::string& network = station().rules->network;
    Sum powered, hours;
    bool perfect = true;
    for (const int index : plan_.islands()[columns_.island].stations) {
      const model::Station& other = scenario_.stations[index];
      if (index != measure_.subject && (network.empty() || !other.rules || other.rules->network != network)) continue;
      powered = powered + column(plan_.columns(Kind::station, index).first + tally::powered_hours);
      hours.constant += other.chargers * window_;
      perfect = perfect && !can_fail(*other.charger) && !can_lose_power(scenario_, other);
    }
    return share(powered, hours, perfect);
  }

  Sum energy(int place) const { return column(columns_.energy + place); }
  Formula yearly(int place) const { return plain(energy(place), {years_}); }

  Found of_energy() const {
    switch (measure_.quantity) {
      case energy_delivered: return yearly(tally::energy::delivered);
      case energy_drawn: return yearly(tally::energy::drawn);
      case peak_power: return plain(energy(tally::energy::peak), {1});
      default: return std::nullopt;
    }
  }

  /// For each time that the window covers the month.
  Formula monthly(int source) const {
    const double begin = model::month_starts[measure_.label], length = model::hours_in(measure_.label);
    const auto covered = [&](double time) {
      const double years = std::floor(time / model::hours_per_year);
      return years + std::clamp((time - years * model::hours_per_year - begin) / length, 0.0, 1.0);
    };
    return plain(column(columns_.monthly + 12 * source + measure_.label),
                 {covered(scenario_.run.horizon) - covered(scenario_.run.warmup)});
  }

  Found of_supply() const {
    namespace sums = tally::energy;
    if (columns_.plants == 0) return std::nullopt;
    const model::Supply& supply = *station().supply;
    switch (measure_.quantity) {
      case solar_energy: return yearly(sums::solar);
      case wind_energy: return yearly(sums::wind);
      case diesel_energy: return yearly(sums::diesel);
      case grid_energy: return yearly(sums::grid);
      case solar_by_month: return monthly(sums::solar);
      case wind_by_month: return monthly(sums::wind);
      case diesel_by_month: return monthly(sums::diesel);
      case grid_by_month: return monthly(sums::grid);
      case storage_energy: return yearly(sums::discharged);
      case energy_sold: return yearly(sums::sold);
      case energy_curtailed: return yearly(sums::curtailed);
      case energy_not_served:
        return amount(energy(sums::not_served), {years_}, units_ * station().power->charger * window_);
      case diesel_hours: return amount(energy(sums::diesel_hours), {years_}, window_);
      case fuel: return yearly(sums::fuel);
      case co2:
        return plain(supply.diesel.co2 * energy(sums::fuel) + supply.connection.co2 * energy(sums::grid), {years_});
      case renewable_share:
        return share(energy(sums::renewable), energy(sums::renewable) + energy(sums::diesel) + energy(sums::grid),
                     !supply.weather);
      case ride_through:
        return share(column(columns_.outages + std::ssize(scenario_.run.durations) + point_),
                     column(columns_.outages + point_));
      case plant_availability: {
        const model::Plant& plant = *supply.plants[measure_.label];
        const Sum hours{plant.units * window_},
            down = column(columns_.of_plant(measure_.label).first + tally::down_hours);
        return share(hours + -1 * down, hours, plant.block->empty());
      }
      default: return std::nullopt;
    }
  }

  const engine::Plan& plan_;
  const model::Scenario& scenario_;
  const model::Measure& measure_;
  int point_;
  const engine::Columns& columns_;
  double window_, years_, units_;
};

}  // namespace

std::optional<Formula> operations_formula(const engine::Plan& plan, const model::Measure& measure, int point) {
  return Operations(plan, measure, point).formula();
}

}  // namespace evram::study
