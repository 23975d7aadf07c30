#include "sim/model/measure_table.hpp"

namespace evram::model {
namespace {

/// They are numbered from 0, and the first number past them has no row.
std::vector<Quantity> list_quantities() {
  std::vector<Quantity> all;
  for (int number = 0; !row_of(static_cast<Quantity>(number)).name.empty(); ++number)
    all.push_back(static_cast<Quantity>(number));
  return all;
}

}  // namespace

// A switch, so that a Quantity without a row does not compile. tests/model holds docs/measures.md to it.
// NOLINTNEXTLINE(readability-function-size)
MeasureRow row_of(Quantity quantity) {
  using enum ValueRange;
  using enum Better;
  switch (quantity) {
    // Fleets. Some are also of stations, grids or workshops.
    case Quantity::availability:
      return {"availability", "1", share, higher, "Share of vehicle time in service. For a grid, share of time up."};
    case Quantity::broken: return {"broken", "1", share, lower, "Share of vehicle time with the vehicle's block down"};
    case Quantity::waiting:
      return {"waiting", "1", share, lower, "Share of vehicle time needing charge and getting none"};
    case Quantity::charging: return {"charging", "1", share, neither, "Share of vehicle time receiving charge"};
    case Quantity::waiting_in_outage:
      return {"waiting_in_outage", "1", share, lower, "The part of `waiting` during which the station has no power"};
    case Quantity::broken_by:
      return {"broken_by", "1",         share, lower, "`broken`, split by the part whose failure took the vehicle down",
              Axis::none,  Labels::part};
    case Quantity::enough:
      return {"enough", "1", share, higher, "Share of time with at least `required` vehicles in service"};
    case Quantity::failures:
      return {"failures", "1/year", nonnegative, lower, "Times that the block goes down, per vehicle or charger"};
    case Quantity::charges: return {"charges", "1/year", nonnegative, neither, "Charges completed, per vehicle"};
    case Quantity::repair_hours:
      return {"repair_hours", "h/year", nonnegative, lower,
              "Work on parts, per vehicle. Waiting for a crew is not work."};
    case Quantity::mean_up_time:
      return {"mean_up_time", "h", nonnegative, higher, "Time with the block up, per failure"};
    case Quantity::mean_down_time:
      return {"mean_down_time", "h", nonnegative, lower, "Time with the block or grid down, per return to being up"};
    case Quantity::mean_wait:
      return {"mean_wait", "h", nonnegative, lower,
              "Time waiting: per charge completed, visitor served, or part sent to a workshop"};
    case Quantity::watch:
      return {"watch",
              "1",
              share,
              neither,
              "Share of time in the watched states, averaged over the machines with that label",
              Axis::none,
              Labels::watch};
    case Quantity::maintenance:
      return {"maintenance", "1", share, lower, "Share of vehicle or charger time down for planned work alone"};
    case Quantity::planned_stops:
      return {"planned_stops", "1/year", nonnegative, lower, "The part of `failures` that was planned"};
    case Quantity::availability_at:
      return {"availability_at", "1", share, higher, "Chance that a vehicle is in service at that time", Axis::times};
    case Quantity::reliability_at:
      return {"reliability_at", "1", share, higher, "Chance that a vehicle's block has not been down since time 0",
              Axis::times};
    case Quantity::maintainability:
      return {"maintainability",
              "1",
              share,
              higher,
              "Share of the breakdowns begun in the window that are over within that time",
              Axis::durations};

    // Fleets with duties or a battery model.
    case Quantity::missed_duties:
      return {"missed_duties", "1", share, lower, "Share of the duties due in the window that were missed"};
    case Quantity::missed_by:
      return {"missed_by", "1",          share, lower, "`missed_duties`, split into `no_vehicle` and `no_charge`",
              Axis::none,  Labels::cause};
    case Quantity::missed_by_duty:
      return {"missed_by_duty", "1",         share, lower, "Share of a named duty's own departures that were missed",
              Axis::none,       Labels::duty};
    case Quantity::late_duties: return {"late_duties", "1", share, lower, "Share of the duties that left late"};
    case Quantity::broken_duties:
      return {"broken_duties", "1", share, lower, "Share of the duties that a breakdown ended"};
    case Quantity::days_with_miss:
      return {"days_with_miss", "1", share, lower, "Share of the days with duties on which any is missed"};
    case Quantity::on_duty: return {"on_duty", "1", share, higher, "Share of vehicle time on the road"};
    case Quantity::energy_used:
      return {"energy_used", "kWh/year", bulk, lower, "Energy used on the road, by the whole fleet"};
    case Quantity::energy_charged:
      return {"energy_charged", "kWh/year", bulk, neither, "Energy put into the whole fleet's batteries"};
    case Quantity::capacity: return {"capacity", "1", share, higher, "Mean capacity, as a share of a new pack's"};
    case Quantity::pack_replacements:
      return {"pack_replacements", "1/year", nonnegative, lower, "Packs replaced, in the whole fleet"};
    case Quantity::pack_failures:
      return {"pack_failures", "1/year", nonnegative, lower,
              "The part of `pack_replacements` in which the pack wore out"};
    case Quantity::pack_life: return {"pack_life", "h", nonnegative, higher, "Time in use, per pack replaced"};
    case Quantity::pack_age:
      return {"pack_age", "1",        share, neither, "Share of packs of that age, in completed years",
              Axis::none, Labels::age};
    case Quantity::pack_age_at:
      return {"pack_age_at", "1", share, neither, "Share of packs of that age at that time", Axis::times, Labels::age};
    case Quantity::level:
      return {"level",        "1", share, neither, "Share of vehicle time at that level of the ladder", Axis::none,
              Labels::percent};

    // Stations, grids and workshops.
    case Quantity::uptime: return {"uptime", "1", share, higher, "Share of charger time up and powered"};
    case Quantity::charger_availability:
      return {"charger_availability", "1", share, higher, "Share of charger time up"};
    case Quantity::utilisation:
      return {"utilisation", "1", share, higher, "Share of charger time delivering, or of crew time on shift at work"};
    case Quantity::queue_length:
      return {"queue_length", "count", nonnegative, lower,
              "Mean number of vehicles waiting for a charger, or of parts for a crew"};
    case Quantity::outages: return {"outages", "1/year", nonnegative, lower, "Times that a grid goes down"};
    case Quantity::saifi:
      return {"saifi", "1/year", nonnegative, lower, "`outages`, under the name that utilities use"};
    case Quantity::saidi: return {"saidi", "h/year", nonnegative, lower, "Time that a grid is down"};
    case Quantity::caidi: return {"caidi", "h", nonnegative, lower, "Time that a grid is down, per outage begun"};
    case Quantity::asai:
      return {"asai", "1", share, higher, "A grid's `availability`, under the name that utilities use"};
    case Quantity::stockouts:
      return {"stockouts", "1", share, lower, "Share of the spares wanted that were not in stock"};
    case Quantity::spare_wait: return {"spare_wait", "h", nonnegative, lower, "Time waited, per spare wanted"};

    // Public stations.
    case Quantity::turned_away: return {"turned_away", "1", share, lower, "Share of arrivals who find no room"};
    case Quantity::gave_up:
      return {"gave_up", "1", share, lower,
              "Share of all who leave, those turned away included, who ran out of patience"};
    case Quantity::failed_to_start:
      return {"failed_to_start", "1", share, lower,
              "Share of all who leave, those turned away included, who could not start"};
    case Quantity::first_attempt_success:
      return {"first_attempt_success", "1", share, higher,
              "Share of plug-ins at which there is power and the first start works"};
    case Quantity::waited_within:
      return {"waited_within", "1", share, higher, "Share of the visitors served who waited no longer than that time",
              Axis::durations};
    case Quantity::wait_p50: return {"wait_p50", "h", nonnegative, lower, "Median wait of the visitors served"};
    case Quantity::wait_p90: return {"wait_p90", "h", nonnegative, lower, "90th percentile of that wait"};
    case Quantity::wait_p95: return {"wait_p95", "h", nonnegative, lower, "95th percentile of that wait"};
    case Quantity::us_uptime: return {"us_uptime", "1", share, higher, "The ports' uptime by the US rule"};
    case Quantity::uk_uptime:
      return {"uk_uptime", "1", share, higher, "The uptime of the station's network by the UK rule"};
    case Quantity::port_misses_us:
      return {"port_misses_us", "1", share, lower, "Chance that one port misses the US threshold in a year"};
    case Quantity::any_port_misses_us:
      return {"any_port_misses_us", "1", share, lower, "Chance that any port at the station misses it"};
    case Quantity::network_misses_uk:
      return {"network_misses_uk", "1", share, lower, "Chance that the network misses the UK threshold in a year"};

    // Stations with power.
    case Quantity::energy_drawn: return {"energy_drawn", "kWh/year", bulk, lower, "Energy drawn by the chargers"};
    case Quantity::energy_delivered:
      return {"energy_delivered", "kWh/year", bulk, higher, "Energy delivered to vehicles"};
    case Quantity::peak_power:
      return {"peak_power", "kW", bulk, lower,
              "The most taken from the grid in a replication, averaged over replications"};
    case Quantity::solar_energy:
      return {"solar_energy", "kWh/year", bulk, higher, "Energy from the panels, before any is curtailed"};
    case Quantity::wind_energy:
      return {"wind_energy", "kWh/year", bulk, higher, "Energy from the turbines, before any is curtailed"};
    case Quantity::diesel_energy:
      return {"diesel_energy", "kWh/year", bulk, lower, "Energy from the generator, before any is curtailed"};
    case Quantity::grid_energy: return {"grid_energy", "kWh/year", bulk, lower, "Energy from the grid"};
    case Quantity::solar_by_month:
      return {"solar_by_month", "kWh", bulk, higher, "`solar_energy` in that month", Axis::none, Labels::month};
    case Quantity::wind_by_month:
      return {"wind_by_month", "kWh", bulk, higher, "`wind_energy` in that month", Axis::none, Labels::month};
    case Quantity::diesel_by_month:
      return {"diesel_by_month", "kWh", bulk, lower, "`diesel_energy` in that month", Axis::none, Labels::month};
    case Quantity::grid_by_month:
      return {"grid_by_month", "kWh", bulk, lower, "`grid_energy` in that month", Axis::none, Labels::month};
    case Quantity::storage_energy: return {"storage_energy", "kWh/year", bulk, neither, "Energy out of the storage"};
    case Quantity::energy_sold: return {"energy_sold", "kWh/year", bulk, higher, "Energy sold to the grid"};
    case Quantity::energy_curtailed:
      return {"energy_curtailed", "kWh/year", bulk, lower, "Energy that could be neither used, stored nor sold"};
    case Quantity::energy_not_served:
      return {"energy_not_served", "kWh/year", nonnegative, lower,
              "Energy that chargers wanted and the supply could not give at the time"};
    case Quantity::renewable_share:
      return {"renewable_share", "1", share, higher,
              "Sun and wind that is not curtailed, as a share of that with diesel and grid"};
    case Quantity::diesel_hours: return {"diesel_hours", "h/year", nonnegative, lower, "Time that the generator runs"};
    case Quantity::fuel: return {"fuel", "L/year", bulk, lower, "Fuel that the generator burns"};
    case Quantity::co2: return {"co2", "kg/year", bulk, lower, "Carbon dioxide from fuel and from the grid"};
    case Quantity::ride_through:
      return {"ride_through",
              "1",
              share,
              higher,
              "Of the outages that last that long, the share in which the station stays powered",
              Axis::durations};
    case Quantity::plant_availability:
      return {"plant_availability", "1",          share, higher, "Share of time that a piece of equipment is up",
              Axis::none,           Labels::plant};

    // Fleets and stations with prices.
    case Quantity::revenue: return {"revenue", "money/year", any, higher, "What the whole fleet or station earns"};
    case Quantity::cost: return {"cost", "money/year", any, lower, "What the whole fleet or station costs to run"};
    case Quantity::cost_by:
      return {"cost_by", "money/year", any, lower, "`cost`, split by what is paid for", Axis::none, Labels::item};
    case Quantity::profit: return {"profit", "money/year", any, higher, "`revenue` less `cost`"};
    case Quantity::net_present_cost:
      return {"net_present_cost", "money", any, lower,
              "A supply's capital and running costs over its project, discounted"};
    case Quantity::cost_per_kwh:
      return {"cost_per_kwh", "money/kWh", any, lower, "`net_present_cost`, per discounted kWh delivered"};
  }
  return {};
}

const std::vector<Quantity>& all_quantities() {
  static const std::vector<Quantity> listed = list_quantities();
  return listed;
}

std::optional<Quantity> find_quantity(std::string_view name) {
  constexpr std::string_view long_run = "steady_";
  if (name.starts_with(long_run)) name.remove_prefix(long_run.size());
  name = name.substr(0, name.find('/'));
  for (const Quantity quantity : all_quantities())
    if (row_of(quantity).name == name) return quantity;
  return std::nullopt;
}

Better better_direction(std::string_view name) {
  if (name == "mttf") return Better::higher;  // only the exact side gives it, so it is no Quantity
  const std::optional<Quantity> quantity = find_quantity(name);
  return quantity ? row_of(*quantity).better : Better::neither;
}

}  // namespace evram::model
