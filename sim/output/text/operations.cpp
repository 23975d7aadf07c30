#include "sim/output/text/operations.hpp"

#include <fmt/format.h>

#include <array>
#include <vector>

#include "sim/output/text/phrases.hpp"

namespace evram::output {
namespace {

namespace plant = model::plant;

/// Collects phrases into one indented line, with semicolons between them.
class PhraseLine {
 public:
  template <class... Values>
  void add(fmt::format_string<Values...> pattern, Values&&... values) {
    phrases_.push_back(fmt::format(pattern, std::forward<Values>(values)...));
  }

  /// It is empty if there are no phrases.
  std::string text() const { return phrases_.empty() ? "" : fmt::format("  {}\n", fmt::join(phrases_, "; ")); }

 private:
  std::vector<std::string> phrases_;
};

std::string duties_text(const model::Timetable& timetable) {
  PhraseLine line;
  line.add("duties a week: {}, of {:.6g} km in all", with_commas(timetable.weekly_count()),
           timetable.weekly(&model::Duty::distance));
  if (timetable.tolerated_delay > 0) line.add("may leave {} late", time_text(timetable.tolerated_delay));
  return line.text();
}

std::string battery_text(const model::Timetable& timetable) {
  const model::Battery& battery = timetable.battery;
  PhraseLine line;
  line.add("battery: {:.4g} kWh", battery.capacity);
  if (battery.reserve > 0) line.add("{:.4g} kWh in reserve", battery.reserve);
  if (battery.curve.front().power < model::unlimited)
    line.add("takes {:.4g} kW when empty and {:.4g} kW when full", battery.curve.front().power,
             battery.curve.back().power);
  if (battery.fade) line.add("it fades");
  line.add("consumption: {}", law_text(timetable.consumption, "kWh/km"));
  return line.text();
}

std::string visitors_text(const model::Visitors& visitors) {
  PhraseLine line;
  if (visitors.log.empty()) {
    line.add("arrivals: {:.4g} an hour{}", visitors.arrivals.mean(),
             visitors.arrivals.is_constant() ? "" : " on average");
  } else {
    line.add("{} from a log of {}", count_of(std::ssize(visitors.log), "visit"), time_text(visitors.log_period));
  }
  if (!is_never(visitors.stay)) line.add("charge: {}", law_text(visitors.stay));
  if (!is_never(visitors.energy)) line.add("energy: {}", law_text(visitors.energy, "kWh"));
  if (visitors.waiting_room) line.add("room for {} to wait", *visitors.waiting_room);
  if (!is_never(visitors.patience)) line.add("patience: {}", law_text(visitors.patience));
  if (visitors.start_failure > 0)
    line.add("{:g} % of starts fail, with {}", 100 * visitors.start_failure, count_of(visitors.attempts, "attempt"));
  return line.text();
}

std::string weather_text(const model::Weather& weather) {
  double irradiation = 0;  // kWh/m² a year
  double mean_wind = 0;    // m/s

  // The weather has either samples or a climate. A mean of 1 W/m² gives 8.76 kWh/m² a year.
  for (const model::Weather::Sample& sample : weather.samples) {
    irradiation += sample.global * 8.76 / std::ssize(weather.samples);
    mean_wind += static_cast<double>(sample.wind) / std::ssize(weather.samples);
  }
  if (weather.climate) {
    for (int month = 0; month < 12; ++month) {
      const double days = model::days_in(month);
      irradiation += weather.climate->irradiation[month] * days;
      mean_wind += weather.climate->wind[month] * days / 365;
    }
  }
  return fmt::format("  weather {} latitude {:g}, UTC{:+g}: {:.0f} kWh/m² a year, wind {:.2f} m/s at {:g} m\n",
                     weather.climate ? "made up for" : "recorded at", weather.latitude, weather.time_zone, irradiation,
                     mean_wind, weather.wind_height);
}

std::string supply_text(const model::Supply& supply) {
  PhraseLine line;
  if (!supply.connection.exists) line.add("no grid");
  if (supply.connection.limit < model::unlimited) line.add("grid: {:g} kW at most", supply.connection.limit);
  if (supply.has(plant::solar))
    line.add("solar: {:g} kW, of which {:g} % is left after derating, tilt {:g}°, azimuth {:g}°", supply.solar.power,
             100 * supply.solar.derating, supply.solar.tilt, supply.solar.azimuth);
  if (!supply.wind.curve.empty()) {
    const int turbines = supply.plants[plant::wind].value_or(model::Plant()).units;
    line.add("wind: {} at {:g} m", count_of(turbines, "turbine"), supply.wind.hub_height);
  }
  if (supply.has(plant::diesel)) line.add("diesel: {:g} kW", supply.diesel.power);
  if (supply.has(plant::storage)) line.add("storage: {:g} kWh, {:g} kW", supply.storage.capacity, supply.storage.power);
  if (supply.has(plant::converter)) line.add("converter: {:g} kW", supply.converter.power);
  std::string text = line.text();
  if (supply.weather) text += weather_text(*supply.weather);
  return text;
}

}  // namespace

std::string law_text(const model::Law& law, std::string_view unit) {
  const auto amount = [&](double value) {
    return unit.empty() ? time_text(value) : fmt::format("{:.4g} {}", value, unit);
  };
  const auto by_moments = [&](std::string_view name, double mean, double sd) {
    return fmt::format("{}, mean {}, sd {}", name, amount(mean), amount(sd));
  };
  return std::visit(
      model::Overloaded{
          [](model::Never) { return std::string("never"); },
          [&](model::Exponential exponential) { return "exponential, mean " + amount(1 / exponential.rate); },
          [&](model::Weibull weibull) {
            return fmt::format("Weibull, shape {:g}, scale {}", weibull.shape, amount(weibull.scale));
          },
          [&](model::Lognormal lognormal) { return by_moments("lognormal", lognormal.mean, lognormal.sd); },
          [&](model::Gamma gamma) { return by_moments("gamma", gamma.mean, gamma.sd); },
          [&](model::Uniform uniform) {
            return fmt::format("uniform, {} to {}", amount(uniform.low), amount(uniform.high));
          },
          [&](const model::Observed& observed) {
            const std::string values = count_of(std::ssize(*observed.values), "observed value");
            return fmt::format("{}, mean {}", values, amount(mean(law)));
          },
          [&](model::Fixed fixed) { return "fixed, " + amount(fixed.time); }},
      law);
}

std::string timetable_text(const model::Machine& machine) {
  const auto [hours, down_hours, outages] = cycle_of(machine);
  return fmt::format("out {} in every {}, for {} in all", count_of(outages, "time"), time_text(hours),
                     time_text(down_hours));
}

std::string operations_text(const model::Fleet& fleet) {
  std::string text;
  if (fleet.timetable) text = duties_text(*fleet.timetable) + battery_text(*fleet.timetable);
  PhraseLine line;
  if (!is_never(fleet.discharge))
    line.add("discharge: {}; charge: {}", law_text(fleet.discharge), law_text(fleet.charge));
  if (fleet.ladder) line.add("battery levels, in per cent: {}", fmt::join(fleet.ladder->levels, ", "));
  if (fleet.ageing) line.add("packs are replaced after {} at most", count_of(std::ssize(fleet.ageing->ages), "year"));
  return text + line.text();
}

std::string operations_text(const model::Station& station) {
  constexpr std::array orders{"first come", "earliest departure", "lowest charge"};  // by model::Order
  PhraseLine line;
  if (const auto& power = station.power) {
    line.add("{:g} kW each", power->charger);
    if (power->site_limit < model::unlimited) line.add("{:g} kW in all", power->site_limit);
    if (power->efficiency < 1) line.add("{:g} % lost", 100 * (1 - power->efficiency));
    if (power->taper.size() > 1) line.add("tapers from {:g} %", 100 * power->taper.front().top);
  }
  if (station.order != model::Order::first_come) line.add("{} first", orders.at(static_cast<int>(station.order)));
  std::string text = line.text();
  if (station.visitors) text += visitors_text(*station.visitors);
  if (station.supply) text += supply_text(*station.supply);
  return text;
}

std::string operations_text(const model::Workshop& workshop) {
  PhraseLine line;
  if (workshop.shifts) line.add("on shift {:g} h a week", workshop.shifts->mean() * model::hours_per_week);
  if (workshop.notice) line.add("notice: {}", law_text(*workshop.notice));
  if (workshop.travel) line.add("travel: {}", law_text(*workshop.travel));
  std::string text = line.text();
  for (const auto& [part, stock, lead_time] : workshop.spares)
    text += fmt::format("  {}: {} in stock; lead time: {}\n", part, stock, law_text(lead_time));
  return text;
}

}  // namespace evram::output
