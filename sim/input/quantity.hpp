// Numbers with units, and products and quotients of them: "36 h", "repair_speed * 120 /year", "120 FIT", "97 %".
#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace evram::input {

struct Quantity {
  double value = 0;    // in hours to the power below
  int time_power = 0;  // 1 for a time, -1 for a rate, 0 for a plain number
};

/// What is wrong with the text, and the remedy. The caller knows the place.
class QuantityError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Names {
  std::vector<std::string> known;
  std::function<Quantity(const std::string&)> value;
};

/// The result is finite.
Quantity parse_quantity(std::string_view text, const Names& parameters = {});

bool is_parameter_name(std::string_view word);

/// Such as "h", "Years" or "FIT".
std::optional<Quantity> find_unit(std::string_view word);

}  // namespace evram::input
