// A station's own power, and the weather that drives it.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/model/block.hpp"
#include "sim/model/operations.hpp"

namespace evram::model {

struct Weather {
  struct Sample {
    float global, direct, diffuse;  // W/m²: on the ground, facing the sun, and from the sky
    float temperature;              // °C
    float wind;                     // m/s
  };

  /// Means, from which each replication makes weather of its own.
  struct Climate {
    Monthly irradiation{};  // kWh/m² a day, on the ground
    Monthly wind{}, temperature{};
  };

  std::string name;
  double latitude = 0, longitude = 0;  // degrees north and east
  double time_zone = 0;                // hours by which the scenario's clock is ahead of UTC
  double step = 1;                     // hours for which each sample holds
  double instant = 0.5;                // hours into its step at which the sun's place is taken
  double wind_height = 10;             // m
  std::vector<Sample> samples;         // whole years from time 0, which repeat; empty if there is a climate
  std::optional<Climate> climate;
};

/// What every kind of equipment has. Money is for all its units together.
struct Plant {
  BlockPtr block;
  int units = 1;
  double capital = 0, replacement = 0;
  double upkeep = 0, life = unlimited;                  // for each hour; hours
  double running_upkeep = 0, running_life = unlimited;  // the same in hours of running, for a generator
};

struct Solar {
  double power = 0, derating = 1;
  double tilt = 0, azimuth = 180;  // degrees; east is 90
  double albedo = 0.2;
  double temperature_coefficient = 0;  // of power, for each °C by which the cells are above 25
};

struct Wind {
  struct Point {
    double speed, power;  // m/s
  };

  std::vector<Point> curve;  // of one turbine: straight between points, and 0 outside them
  double hub_height = 0;     // m
  double shear = 1.0 / 7;    // the exponent by which speed grows with height
};

struct Diesel {
  double power = 0, minimum_load = 0;  // kW
  double start_failure = 0;
  double idle_fuel = 0, fuel_slope = 0;  // litres for an hour of running, and for each kWh
  double tank = unlimited;               // litres
  Law refill;                            // from when the tank is half empty until it is full again
  double fuel_price = 0, co2 = 2.68;     // a litre; kg a litre
};

struct Storage {
  double capacity = 0, power = unlimited;
  double efficiency = 1;  // there and back
  double reserve = 0;     // kWh, used only when the grid is down and the generator falls short
};

/// Between solar and storage on one side, and everything else on the other.
struct Converter {
  double power = unlimited;
  double inverter = 1, rectifier = 1;  // efficiencies
};

struct Connection {
  bool exists = true;
  double limit = unlimited;
  std::optional<Weekly> sell;  // price; without one, nothing is sold
  double co2 = 0;              // kg for each kWh bought
};

/// Places in Supply::plants.
namespace plant {
inline constexpr int solar = 0, wind = 1, diesel = 2, storage = 3, converter = 4, count = 5;
inline constexpr std::array<const char*, count> names{"solar", "wind", "diesel", "storage", "converter"};
}  // namespace plant

struct Supply {
  std::array<std::optional<Plant>, plant::count> plants;  // what the station has; the figures below are idle without
  Solar solar;
  Wind wind;
  Diesel diesel;
  Storage storage;
  Converter converter;
  Connection connection;
  std::shared_ptr<const Weather> weather;  // not null with solar or wind
  double years = 25, discount = 0.06;      // of the project; real, a year

  bool has(int kind) const { return plants[kind].has_value(); }
};

}  // namespace evram::model
