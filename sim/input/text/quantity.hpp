// Numbers with units, and products and quotients of them: "36 h", "repair_speed * 120 /year", "1.2 kWh/km", "97 %".
#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace evram::input {

/// Powers of the base units: h, kWh, km, Ah and kg.
struct Dimension {
  int time = 0;
  int energy = 0;
  int distance = 0;
  int charge = 0;
  int mass = 0;

  bool operator==(const Dimension&) const = default;
};

struct ValueWithUnit {
  double value = 0;  // in the base units
  Dimension dimension;

  bool is_number() const { return dimension == Dimension{}; }
  bool is_time() const { return dimension == Dimension{.time = 1}; }
  bool is_rate() const { return dimension == Dimension{.time = -1}; }
};

/// Says what is wrong with the text, and the remedy. The caller adds the place.
class QuantityError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The parameters that a quantity may name, and how to get the value of each.
struct Names {
  std::vector<std::string> known;
  std::function<ValueWithUnit(const std::string&)> value;
};

/// The result is finite.
ValueWithUnit parse_quantity(std::string_view text, const Names& parameters = {});

/// The size of a unit that may be made of others, such as "kWh/km" or "/year".
ValueWithUnit one_of(std::string_view unit);

/// In °C, from "25 °C", "-10C", "77 F" or "298.15 K".
double parse_celsius(std::string_view text, const Names& parameters = {});
bool is_temperature(std::string_view text);

inline constexpr double zero_celsius = 273.15;  // K

inline double celsius_from_fahrenheit(double fahrenheit) { return (fahrenheit - 32) / 1.8; }

bool is_parameter_name(std::string_view word);

/// The size of a single unit, such as "h", "Years" or "kWh"; nothing if it is unknown.
std::optional<ValueWithUnit> find_unit(std::string_view word);

}  // namespace evram::input
