#include "sim/input/text/quantity.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "sim/input/limits.hpp"
#include "sim/input/text/words.hpp"
#include "sim/model/law.hpp"

namespace evram::input {
namespace {

struct Unit {
  std::string_view spellings;  // with spaces between them
  ValueWithUnit size;
};

constexpr Dimension time{.time = 1};
constexpr Dimension energy{.energy = 1};
constexpr Dimension power{.time = -1, .energy = 1};
constexpr Dimension distance{.distance = 1};
constexpr Dimension charge{.charge = 1};
constexpr Dimension current{.time = -1, .charge = 1};
constexpr Dimension voltage{.energy = 1, .charge = -1};
constexpr Dimension resistance{.time = 1, .energy = 1, .charge = -2};

// Letter case is ignored, except in the spellings with capitals, where it tells milli from mega.
constexpr auto known_units = std::to_array<Unit>({
    {"ms millisecond milliseconds", {1.0 / 3'600'000, time}},
    {"s sec secs second seconds", {1.0 / 3600, time}},
    {"min mins minute minutes", {1.0 / 60, time}},
    {"h hr hrs hour hours", {1, time}},
    {"d day days", {24, time}},
    {"wk wks week weeks", {168, time}},
    {"mo month months", {model::hours_per_year / 12, time}},
    {"y yr yrs year years annum", {model::hours_per_year, time}},
    {"fit fits", {1e-9, {.time = -1}}},
    {"hz", {3600, {.time = -1}}},
    {"khz", {3'600'000, {.time = -1}}},
    {"%", {0.01}},
    {"mJ", {1e-3 / 3'600'000, energy}},
    {"MJ", {1 / 3.6, energy}},
    {"mWh", {1e-6, energy}},
    {"mW", {1e-6, power}},
    {"j", {1.0 / 3'600'000, energy}},
    {"wh", {1e-3, energy}},
    {"kwh", {1, energy}},
    {"mwh", {1e3, energy}},
    {"w", {1e-3, power}},
    {"kw kwp", {1, power}},
    {"mw mwp", {1e3, power}},
    {"m metre metres meter meters", {1e-3, distance}},
    {"km kilometre kilometres kilometer kilometers", {1, distance}},
    {"mi mile miles", {1.609344, distance}},
    {"m2 m²", {1e-6, {.distance = 2}}},
    {"l litre litres liter liters", {1e-12, {.distance = 3}}},
    {"mah", {1e-3, charge}},
    {"ah", {1, charge}},
    {"ma", {1e-3, current}},
    {"ua µa", {1e-6, current}},
    {"a amp amps ampere amperes", {1, current}},
    {"mv", {1e-6, voltage}},
    {"v volt volts", {1e-3, voltage}},
    {"mohm mΩ", {1e-6, resistance}},
    {"ohm ohms Ω", {1e-3, resistance}},
    {"g", {1e-3, {.mass = 1}}},
    {"kg", {1, {.mass = 1}}},
});

bool is_digit(char c) { return c >= '0' && c <= '9'; }

// Bytes past ASCII count as letters, so that a parameter may be called λ.
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || is_beyond_ascii(c); }

Dimension combine(Dimension a, Dimension b, int sign) {
  return {a.time + sign * b.time, a.energy + sign * b.energy, a.distance + sign * b.distance,
          a.charge + sign * b.charge, a.mass + sign * b.mass};
}

ValueWithUnit product(ValueWithUnit a, ValueWithUnit b) {
  return {a.value * b.value, combine(a.dimension, b.dimension, 1)};
}
ValueWithUnit quotient(ValueWithUnit a, ValueWithUnit b) {
  return {a.value / b.value, combine(a.dimension, b.dimension, -1)};
}

/// expression = factor {("*" | "/" | "per") factor};  factor = number [unit] | parameter | unit | "(" expression ")"
class Parser {
 public:
  Parser(std::string_view text, const Names& parameters) : text_(text), rest_(text), parameters_(parameters) {}

  ValueWithUnit parse() {
    const ValueWithUnit result = expression(0);
    if (!trim(rest_).empty()) unexpected();
    if (!std::isfinite(result.value)) not_finite();
    return result;
  }

 private:
  enum class Position { multiplier, divisor };

  ValueWithUnit expression(int depth) {
    if (depth > limits::nesting) fail("has too many brackets");
    ValueWithUnit result = factor(depth, Position::multiplier);
    while (true) {
      if (take('*')) {
        result = product(result, factor(depth, Position::multiplier));
      } else if (take('/') || take_per()) {
        result = quotient(result, factor(depth, Position::divisor));
      } else {
        return result;
      }
    }
  }

  ValueWithUnit factor(int depth, Position position) {
    if (take('(')) {
      const ValueWithUnit inner = expression(depth + 1);
      if (!take(')')) fail("lacks a closing bracket");
      return inner;
    }
    const std::string word(next_word());
    if (word.empty()) return number();
    rest_.remove_prefix(word.size());
    return named(word, position);
  }

  /// The value of a word with no number before it: a parameter, or the unit in "/year".
  ValueWithUnit named(const std::string& word, Position position) const {
    const bool is_divisor = position == Position::divisor;
    const auto unit = find_unit(word);
    const bool is_likely_unit = unit && (unit->is_time() || word.size() > 1);  // a lone "a" or "m" is likelier a name
    if (std::ranges::find(parameters_.known, word) != parameters_.known.end()) {
      if (is_divisor && is_likely_unit)
        fail(fmt::format("may divide by the unit or the parameter {}; rename the parameter", word));
      return parameters_.value(word);
    }
    if (unit && is_divisor) return *unit;
    if (is_likely_unit) fail(fmt::format("has no number before {0}; write \"1 {0}\" or the like", word));
    if (is_listed(lower_case(word), "inf infinity nan")) not_finite();
    if (is_divisor && parameters_.known.empty()) unknown_unit(word);
    if (parameters_.known.empty()) fail("is not a number, and no such name is under `parameters`; add it there");
    throw QuantityError(fmt::format("no parameter {}; {}", quote(word), suggest(word, parameters_.known)));
  }

  ValueWithUnit number() {
    const std::size_t start = text_.size() - rest_.size();
    const bool follows_fraction_bar = start > 1 && text_[start - 1] == '/' && is_digit(text_[start - 2]);  // "1/2 h"
    take('+');
    if (const auto lower = lower_case(rest_.substr(0, 5)); lower.ends_with(".inf") || lower.starts_with(".nan"))
      not_finite();
    double value = 0;
    const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
    if (error == std::errc::result_out_of_range) not_finite();
    if (error != std::errc()) unexpected();
    rest_.remove_prefix(end - rest_.data());

    const std::string_view word = next_word();
    if (word.empty() || lower_case(word) == "per") return {value};
    const auto unit = find_unit(word);
    if (!unit) unknown_unit(word);
    if (follows_fraction_bar && unit->is_time())
      fail("may be a fraction or a rate; write a decimal for a time, or spaces around the / for a rate");
    rest_.remove_prefix(word.size());
    return product({value}, *unit);
  }

  /// The word that comes next, which is not consumed; empty if a number or a sign comes next.
  std::string_view next_word() {
    skip_spaces();
    if (rest_.starts_with('%')) return rest_.substr(0, 1);
    std::size_t length = 0;
    while (length < rest_.size() && (is_letter(rest_[length]) || (length > 0 && is_digit(rest_[length])))) ++length;
    return rest_.substr(0, length);
  }

  bool take(char symbol) {
    skip_spaces();
    if (!rest_.starts_with(symbol)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  bool take_per() {
    constexpr std::string_view per = "per";
    if (lower_case(next_word()) != per) return false;
    rest_.remove_prefix(per.size());
    return true;
  }

  void skip_spaces() { rest_.remove_prefix(std::min(rest_.size(), rest_.find_first_not_of(" \t\n"))); }

  [[noreturn]] void fail(std::string_view what) const { throw QuantityError(fmt::format("{} {}", quote(text_), what)); }
  [[noreturn]] void not_finite() const {
    fail("is not a finite number; write an ordinary one, and do not divide by 0");
  }

  [[noreturn]] void unknown_unit(std::string_view word) const {
    fail(
        fmt::format("has the unknown unit {}; use s, min, h, days, weeks, months, years, FIT, kW, kWh, km, mi, L or "
                    "the like, and none for a count or an angle",
                    quote(word)));
  }

  [[noreturn]] void unexpected() const {
    const std::string_view rest = trim(rest_);
    if (rest.empty()) fail("ends too soon; write a number and its unit, such as \"36 h\"");
    if (rest.starts_with(',')) fail("has a comma; write a decimal point, and nothing between thousands");
    fail(fmt::format("cannot be read from {}; write numbers with units and parameters, joined by * or /", quote(rest)));
  }

  std::string_view text_;
  std::string_view rest_;  // what has not been read yet
  const Names& parameters_;
};

}  // namespace

bool is_parameter_name(std::string_view word) {
  return !word.empty() && is_letter(word[0]) &&
         std::ranges::all_of(word, [](char c) { return is_letter(c) || is_digit(c); });
}

std::optional<ValueWithUnit> find_unit(std::string_view word) {
  for (const std::string& spelling : {std::string(word), lower_case(word)})
    for (const Unit& unit : known_units)
      if (is_listed(spelling, unit.spellings)) return unit.size;
  return std::nullopt;
}

double parse_celsius(std::string_view text, const Names& parameters) {
  constexpr double hottest = 1000;  // °C
  const std::string lower = lower_case(trim(text));
  const char scale = lower.empty() ? ' ' : lower.back();
  std::string_view number = trim(trim(text).substr(0, lower.size() - 1));
  for (const std::string_view degrees : {"°", "º", "degrees", "deg"})
    if (lower_case(number).ends_with(degrees)) number.remove_suffix(degrees.size());
  if ((scale == 'c' || scale == 'f' || scale == 'k') && !number.empty()) {
    const ValueWithUnit found = parse_quantity(number, parameters);
    double celsius = found.value;
    if (scale == 'f') celsius = celsius_from_fahrenheit(found.value);
    if (scale == 'k') celsius = found.value - zero_celsius;
    if (found.is_number() && celsius > -zero_celsius && celsius < hottest) return celsius;
  }
  throw QuantityError(quote(text) + R"( is not a temperature; write "25 C", "77 F" or "298 K")");
}

bool is_temperature(std::string_view text) {
  try {
    parse_celsius(text);
    return true;
  } catch (const QuantityError&) {
    return false;
  }
}

ValueWithUnit parse_quantity(std::string_view text, const Names& parameters) {
  return Parser(text, parameters).parse();
}

ValueWithUnit one_of(std::string_view unit) { return parse_quantity(fmt::format("1 {}", unit)); }

}  // namespace evram::input
