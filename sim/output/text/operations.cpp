#include "sim/output/text/operations.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/output/text/phrases.hpp"

namespace evram::output {
namespace {

namespace plant = model::plant;

/// Phrases that make one line.
class Line {
 public:
  template <class... Values>
  Line& add(bool wanted, fmt::format_string<Values...> pattern, Values&&... values) {
    if (wanted) phrases_.push_back(fmt::format(pattern, std::forward<Values>(values)...));
    return *this;
  }

  std::string text() const { return phrases_.empty() ? "" : fmt::format("  {}\n", fmt::join(phrases_, "; ")); }

 private:
  std::vector<std::string> phrases_;
};

std::string duties_text(const model::Timetable& timetable) {
  const model::Battery& battery = timetable.battery;
  return Line()
             .add(true, "duties a week: {}, of {:.6g} km in all", with_commas(timetable.weekly_count()),
                  timetable.weekly(&model::Duty::distance))
             .add(timetable.tolerated_delay > 0, "may leave {} late", time_text(timetable.tolerated_delay))
             .text() +
         Line()
             .add(true, "battery: {:.4g} kWh", battery.capacity)
             .add(battery.reserve > 0, "{:.4g} kWh in reserve", battery.reserve)
             .add(battery.curve.front().power < model::unlimited, "takes {:.4g} kW when empty and {:.4g} kW when full",
                  battery.curve.front().power, battery.curve.back().power)
             .add(battery.fade.has_value(), "it fades")
             .add(true, "consumption: {}", law_text(timetable.consumption, "kWh/km"))
             .text();
}

std::string visitors_text(const model::Visitors& visitors) {
  return Line()
      .add(visitors.log.empty(), "arrivals: {:.4g} an hour{}", visitors.arrivals.mean(),
           visitors.arrivals.is_constant() ? "" : " on average")
      .add(!visitors.log.empty(), "{} from a log of {}", count_of(std::ssize(visitors.log), "visit"),
           time_text(visitors.log_period))
      .add(!is_never(visitors.stay), "charge: {}", law_text(visitors.stay))
      .add(!is_never(visitors.energy), "energy: {}", law_text(visitors.energy, "kWh"))
      .add(visitors.waiting_room.has_value(), "room for {} to wait", visitors.waiting_room.value_or(0))
      .add(!is_never(visitors.patience), "patience: {}", law_text(visitors.patience))
      .add(visitors.start_failure > 0, "{:g} % of starts fail, with {}", 100 * visitors.start_failure,
           count_of(visitors.attempts, "attempt"))
      .text();
}

std::string weather_text(const model::Weather& weather) {
  double sun = 0, wind = 0;
  for (const auto& sample : weather.samples)
    sun += sample.global * 8.76 / std::ssize(weather.samples), wind += 1.0 * sample.wind / std::ssize(weather.samples);
  for (int month = 0; weather.climate && month < 12; ++month) {
    const double days = model::days_in(month);
    sun += weather.climate->irradiation[month] * days, wind += weather.climate->wind[month] * days / 365;
  }
  return fmt::format("  weather {} latitude {:g}, UTC{:+g}: {:.0f} kWh/m² a year, wind {:.2f} m/s at {:g} m\n",
                     weather.climate ? "made up for" : "recorded at", weather.latitude, weather.time_zone, sun, wind,
                     weather.wind_height);
}

std::string supply_text(const model::Supply& supply) {
  return Line()
             .add(!supply.connection.exists, "no grid")
             .add(supply.connection.limit < model::unlimited, "grid: {:g} kW at most", supply.connection.limit)
             .add(supply.has(plant::solar),
                  "solar: {:g} kW, of which {:g} % is left after derating, tilt {:g}°, azimuth {:g}°",
                  supply.solar.power, 100 * supply.solar.derating, supply.solar.tilt, supply.solar.azimuth)
             .add(!supply.wind.curve.empty(), "wind: {} at {:g} m",
                  count_of(supply.plants[plant::wind].value_or(model::Plant()).units, "turbine"),
                  supply.wind.hub_height)
             .add(supply.has(plant::diesel), "diesel: {:g} kW", supply.diesel.power)
             .add(supply.has(plant::storage), "storage: {:g} kWh, {:g} kW", supply.storage.capacity,
                  supply.storage.power)
             .add(supply.has(plant::converter), "converter: {:g} kW", supply.converter.power)
             .text() +
         (supply.weather ? weather_text(*supply.weather) : "");
}

}  // namespace

std::string law_text(const model::Law& law, std::string_view unit) {
  const auto size = [&](double value) {
    return unit.empty() ? time_text(value) : fmt::format("{:.4g} {}", value, unit);
  };
  const auto moments = [&](std::string_view name, auto l) {
    return fmt::format("{}, mean {}, sd {}", name, size(l.mean), size(l.sd));
  };
  return std::visit(
      model::Overloaded{
          [](model::Never) { return std::string("never"); },
          [&](model::Exponential l) { return "exponential, mean " + size(1 / l.rate); },
          [&](model::Weibull l) { return fmt::format("Weibull, shape {:g}, scale {}", l.shape, size(l.scale)); },
          [&](model::Lognormal l) { return moments("lognormal", l); },
          [&](model::Gamma l) { return moments("gamma", l); },
          [&](model::Uniform l) { return fmt::format("uniform, {} to {}", size(l.low), size(l.high)); },
          [&](const model::Observed& l) {
            return fmt::format("{}, mean {}", count_of(std::ssize(*l.values), "observed value"), size(mean(law)));
          },
          [&](model::Fixed l) { return "fixed, " + size(l.time); }},
      law);
}

std::string timetable_text(const model::Machine& machine) {
  const auto [hours, down_hours, outages] = cycle_of(machine);
  return fmt::format("out {} in every {}, for {} in all", count_of(outages, "time"), time_text(hours),
                     time_text(down_hours));
}

std::string operations_text(const model::Fleet& fleet) {
  Line line;
  line.add(!is_never(fleet.discharge), "discharge: {}; charge: {}", law_text(fleet.discharge), law_text(fleet.charge));
  if (fleet.ladder) line.add(true, "battery levels, in per cent: {}", fmt::join(fleet.ladder->levels, ", "));
  if (fleet.ageing)
    line.add(true, "packs are replaced after {} at most", count_of(std::ssize(fleet.ageing->ages), "year"));
  return (fleet.timetable ? duties_text(*fleet.timetable) : "") + line.text();
}

std::string operations_text(const model::Station& station) {
  constexpr std::array orders{"first come", "earliest departure", "lowest charge"};
  Line line;
  if (const auto& power = station.power) {
    line.add(true, "{:g} kW each", power->charger)
        .add(power->site_limit < model::unlimited, "{:g} kW in all", power->site_limit)
        .add(power->efficiency < 1, "{:g} % lost", 100 * (1 - power->efficiency))
        .add(power->taper.size() > 1, "tapers from {:g} %", 100 * power->taper.front().top);
  }
  line.add(station.order != model::Order::first_come, "{} first", orders[static_cast<int>(station.order)]);
  return line.text() + (station.visitors ? visitors_text(*station.visitors) : "") +
         (station.supply ? supply_text(*station.supply) : "");
}

std::string operations_text(const model::Workshop& workshop) {
  Line line;
  if (workshop.shifts) line.add(true, "on shift {:g} h a week", workshop.shifts->mean() * model::hours_per_week);
  if (workshop.notice) line.add(true, "notice: {}", law_text(*workshop.notice));
  if (workshop.travel) line.add(true, "travel: {}", law_text(*workshop.travel));
  std::string text = line.text();
  for (const auto& [part, stock, lead_time] : workshop.spares)
    text += fmt::format("  {}: {} in stock; lead time: {}\n", part, stock, law_text(lead_time));
  return text;
}

}  // namespace evram::output
