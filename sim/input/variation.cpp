#include "sim/input/variation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

#include "sim/input/error.hpp"
#include "sim/input/limits.hpp"
#include "sim/input/setting.hpp"
#include "sim/input/text/numeral.hpp"
#include "sim/input/text/quantity.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

/// Splits text at the commas that are outside brackets.
std::vector<std::string> split_list(std::string_view text) {
  std::vector<std::string> items(1);
  int depth = 0;
  for (const char c : text) {
    if (c == '[' || c == '{' || c == '(') ++depth;
    if (c == ']' || c == '}' || c == ')') --depth;
    if (c == ',' && depth == 0) {
      items.emplace_back();
    } else {
      items.back() += c;
    }
  }
  for (std::string& item : items) item = std::string(trim(item));
  return items;
}

/// What follows the number with which `text` begins.
std::string unit_of(std::string_view text) {
  const auto amount = split_number(text);
  return std::string(trim(amount ? amount->rest : text));
}

/// How many of `unit` the text is, if it is a quantity of that kind. Rounded to the digits that a user could have
/// meant.
std::optional<double> in_unit(const std::string& text, const std::string& unit) {
  try {
    if (is_temperature(text)) {
      const double one = parse_celsius("1 " + unit);
      const double degree = parse_celsius("2 " + unit) - one;  // the size of one on that scale, in °C
      return std::round((1 + (parse_celsius(text) - one) / degree) * 1e9) / 1e9;
    }
    const ValueWithUnit quantity = parse_quantity(text);
    const ValueWithUnit one = one_of(unit);
    if (quantity.dimension != one.dimension) return std::nullopt;
    return parse_quantity(fmt::format("{:.14g}", quantity.value / one.value)).value;
  } catch (const QuantityError&) {
    return std::nullopt;
  }
}

/// The parts of "1 h..4 h step 30 min".
struct RangeText {
  std::string first;
  std::string last;
  std::string step = "1";
  bool has_step = false;

  explicit RangeText(std::string_view text) {
    constexpr std::string_view dots = "..";
    constexpr std::string_view step_word = " step ";
    const std::size_t dots_at = text.find(dots);
    const std::size_t step_at = std::min(text.find(step_word), text.size());
    first = trim(text.substr(0, dots_at));
    last = trim(text.substr(dots_at + dots.size(), step_at - dots_at - dots.size()));
    has_step = step_at < text.size();
    if (has_step) step = trim(text.substr(step_at + step_word.size()));
  }

  /// The first unit that any part has. A part without one is in this unit.
  std::string unit() const {
    if (!unit_of(first).empty()) return unit_of(first);
    return unit_of(last).empty() ? unit_of(step) : unit_of(last);
  }
};

void add_range(const std::string& text, const Place& place, std::vector<std::string>& values) {
  const RangeText range(text);
  const std::string unit = range.unit();
  const auto read = [&](const std::string& part) {
    const auto value = unit_of(part).empty() ? in_unit(part, "") : in_unit(part, unit);
    if (!value) place.fail(quote(text) + R"( is not a range; write "10..14", or "1 h..4 h step 30 min")");
    return *value;
  };
  const double from = read(range.first);
  const double to = read(range.last);
  if (!range.has_step && (from != std::round(from) || to != std::round(to)))
    place.fail(quote(text) + " needs a step; add one, as in \"0.1..0.5 step 0.1\"");
  if (is_temperature(range.step) && unit_of(range.step) != unit)  // the scales have different zeros
    place.fail(fmt::format("give the step of {} in {}, like its start", quote(text), unit));
  const double step = std::copysign(read(range.step), to - from);
  const double steps = std::floor((to - from) / step + 1e-9);
  if (!(steps < limits::sweep_points))  // it is NaN for 0 / 0
    place.fail(fmt::format("{} has more than {} values; take a larger step", quote(text), limits::sweep_points));
  for (int i = 0; i <= steps; ++i) {
    double value = from + i * step;
    if (std::abs(value) < 1e-12 * std::abs(step)) value = 0;  // only rounding kept it from 0
    values.push_back(fmt::format("{:.12g}{}{}", value, unit.empty() ? "" : " ", unit));
  }
}

/// A range begins with a number, unlike the path "../a.csv".
bool is_range(std::string_view item) { return item.find("..") != std::string_view::npos && unit_of(item) != item; }

}  // namespace

model::Variation parse_variation(const std::string& text) {
  const Setting setting = parse_setting(text, "--vary");
  const Place place = setting.place();
  std::vector<std::string> values;
  for (const std::string& item : split_list(setting.value)) {
    if (item.empty()) place.fail("a value is missing; write values with commas between them, such as 10,20,30");
    if (is_range(item)) {
      add_range(item, place, values);
    } else {
      values.push_back(item);
    }
  }
  std::set<std::string> seen;
  for (const std::string& value : values)
    if (!seen.insert(value).second) place.fail(quote(value) + " comes twice; remove one");
  return make_variation(setting.key, std::move(values));
}

model::Variation make_variation(std::string key, std::vector<std::string> values) {
  model::Variation variation{std::move(key), std::move(values)};
  variation.unit = unit_of(variation.values.at(0));
  const bool is_unit = variation.unit.find_first_of("0123456789*(") == std::string::npos;
  for (const std::string& value : variation.values) {
    const auto number = is_unit ? in_unit(value, variation.unit) : std::nullopt;
    if (!number) return {variation.key, variation.values};
    variation.numbers.push_back(*number);
  }
  return variation;
}

}  // namespace evram::input
