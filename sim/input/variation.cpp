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

/// At the commas that are outside brackets.
std::vector<std::string> split_list(std::string_view text) {
  std::vector<std::string> items(1);
  int depth = 0;
  for (const char c : text) {
    depth += (c == '[' || c == '{' || c == '(') - (c == ']' || c == '}' || c == ')');
    c == ',' && depth == 0 ? items.emplace_back() : items.back() += c;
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
      const double one = parse_celsius("1 " + unit), degree = parse_celsius("2 " + unit) - one;
      return std::round((1 + (parse_celsius(text) - one) / degree) * 1e9) / 1e9;
    }
    const ValueWithUnit quantity = parse_quantity(text), one = one_of(unit);
    if (quantity.dimension != one.dimension) return std::nullopt;
    return parse_quantity(fmt::format("{:.14g}", quantity.value / one.value)).value;
  } catch (const QuantityError&) {
    return std::nullopt;
  }
}

void add_range(const std::string& text, const Place& place, std::vector<std::string>& values) {
  const std::size_t dots = text.find(".."), step_at = std::min(text.find(" step "), text.size());
  const std::string first(trim(text.substr(0, dots))), last(trim(text.substr(dots + 2, step_at - dots - 2)));
  const std::string stride(step_at < text.size() ? trim(std::string_view(text).substr(step_at + 6)) : "1");
  const std::string unit = unit_of(!unit_of(first).empty() ? first : !unit_of(last).empty() ? last : stride);
  const auto read = [&](const std::string& end) {
    const auto value = unit_of(end).empty() ? in_unit(end, "") : in_unit(end, unit);
    if (!value) place.fail(quote(text) + R"( is not a range; write "10..14", or "1 h..4 h step 30 min")");
    return *value;
  };
  const double from = read(first), to = read(last);
  if (step_at == text.size() && (from != std::round(from) || to != std::round(to)))
    place.fail(quote(text) + " needs a step; add one, as in \"0.1..0.5 step 0.1\"");
  if (is_temperature(stride) && unit_of(stride) != unit)  // the scales have different zeros
    place.fail(fmt::format("give the step of {} in {}, like its start", quote(text), unit));
  const double step = std::copysign(read(stride), to - from);
  const double steps = std::floor((to - from) / step + 1e-9);
  if (!(steps < limits::sweep_points))
    place.fail(fmt::format("{} has more than {} values; take a larger step", quote(text), limits::sweep_points));
  for (int i = 0; i <= steps; ++i) {
    const double value = from + i * step, rounding = 1e-12 * std::abs(step);
    values.push_back(fmt::format("{:.12g}{}{}", std::abs(value) < rounding ? 0 : value, unit.empty() ? "" : " ", unit));
  }
}

bool is_range(std::string_view item) { return item.find("..") != std::string_view::npos && unit_of(item) != item; }

}  // namespace

model::Variation parse_variation(const std::string& text) {
  const Setting setting = parse_setting(text, "--vary");
  const Place place = setting.place();
  std::vector<std::string> values;
  for (const std::string& item : split_list(setting.value)) {
    if (item.empty()) place.fail("a value is missing; write values with commas between them, such as 10,20,30");
    is_range(item) ? add_range(item, place, values) : values.push_back(item);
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
