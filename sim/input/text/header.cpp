#include "sim/input/text/header.hpp"

#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <cmath>

#include "sim/input/text/numeral.hpp"
#include "sim/input/text/quantity.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

struct ScaledUnit {
  std::string name;
  double factor = 1;
};

/// Rewrites multipliers such as "×10³" or "thousand" as numbers that `to_number` reads. The order of the rules matters.
std::string with_plain_multipliers(std::string_view text) {
  constexpr auto spellings = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"10-3", "1e-3"},
      {"10-6", "1e-6"},
      {"10-9", "1e-9"},
      {" tkm ", " 1e3 km "},
      {"tsd.", "1e3"},
      {" k ", " 1e3 "},
      {"kcycles", "1e3 cycles"},
      {"×", " "},
      {"10^", "1e"},
      {"10**", "1e"},
      {"*", " "},
      {"10⁻³", "1e-3"},
      {"10⁻⁶", "1e-6"},
      {"10⁻⁹", "1e-9"},
      {"10³", "1e3"},
      {"10⁶", "1e6"},
      {"10⁹", "1e9"},
      {" x1", " 1"},
      {" x ", " "},
      {" in ", " "},
      {" of ", " "},
      {",000", "000"},
      {"1.000", "1000"},
      {"1 000", "1000"},
      {"'000", " 000"},
      {"000s", "000"},
      {" 000 ", " 1000 "},
      {",", " "},
      {"thousands", "1e3"},
      {"thousand", "1e3"},
      {"millions", "1e6"},
      {"million", "1e6"},
      {"billion", "1e9"},
  });
  std::string plain = " " + std::string(text) + " ";
  for (const auto& [from, to] : spellings) boost::ireplace_all(plain, from, to);
  return std::string(trim(plain));
}

/// Whether the number is a power of ten from 1000 up or from 0.1 down. The 100 of "kWh/100 km" is left to the unit.
bool is_multiplier(double number) {
  const double power = std::log10(number);
  return (power > 2.5 || power < -0.5) && std::abs(power - std::round(power)) < 1e-9;
}

/// Splits "1000 km", "km x 1000", "×10⁻⁶" or "million hours". Without a multiplier the factor is 1.
ScaledUnit split_multiplier(std::string_view text) {
  const std::string plain = with_plain_multipliers(text);
  if (const auto first = split_number(plain); first && is_multiplier(first->number))
    return {std::string(trim(first->rest)), first->number};
  const std::size_t gap = plain.find_last_of(" /");
  const auto last = gap == std::string::npos ? std::nullopt : to_number(plain.substr(gap + 1));
  if (last && is_multiplier(*last)) return {std::string(trim(plain.substr(0, gap))), *last};
  return {std::string(trim(text))};
}

/// Reads the two sides of "kWh/100 km", "1/year", "failures per million hours" or "1e-6/h". Gives nothing for "24/7" or
/// "C/20", whose denominators do not end in a unit.
std::optional<ScaledUnit> as_ratio(std::string_view numerator_text, std::string_view denominator_text) {
  ScaledUnit numerator = split_multiplier(numerator_text);
  const ScaledUnit denominator = split_multiplier(denominator_text);
  if (!find_unit(denominator.name.substr(denominator.name.find_last_of(" 0123456789") + 1))) return std::nullopt;
  // A noun such as "failures" is dropped. Anything else stays, so that a multiplier that was not understood is refused.
  const auto is_digit_or_symbol = [](char c) { return is_beyond_ascii(c) || (c >= '0' && c <= '9'); };
  const bool is_noun = std::ranges::none_of(numerator.name, is_digit_or_symbol) && !find_unit(numerator.name);
  if (numerator.name == "1" || is_noun) numerator.name.clear();
  return ScaledUnit{numerator.name + "/" + denominator.name, numerator.factor / denominator.factor};
}

/// Reads what stands in a header's brackets. Gives nothing for a remark, such as "N", the "24 h" of a clock, the "10 m"
/// of a mast or "1000 rpm".
std::optional<ScaledUnit> as_unit(std::string_view text) {
  const auto [name, factor] = split_multiplier(text);
  if (find_unit(name)) return ScaledUnit{name, factor};
  const bool is_bare_multiplier = name.empty() && lower_case(trim(text)) != "k";  // a K alone is for kelvin
  if (factor != 1 && (is_bare_multiplier || lower_case(name) == "cycles")) return ScaledUnit{"", factor};
  if (const std::size_t slash = text.find('/'); slash != std::string::npos)
    return as_ratio(text.substr(0, slash), text.substr(slash + 1));
  constexpr std::string_view per = "per ";
  if (const std::size_t at = lower_case(text).find(per); at != std::string::npos)
    return as_ratio(text.substr(0, at), text.substr(at + per.size()));
  return std::nullopt;
}

/// The multiplier in "thousand hours", "Distance x 1000 km" or "mileage_1000km", or else 1. A number elsewhere in a
/// name, as in "km at 1000 V", multiplies nothing.
double multiplier_in_name(const std::string& name) {
  const std::vector<std::string> words = words_in(boost::replace_all_copy(name, "×", " x "));
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string previous = i > 0 ? words[i - 1] : "";
    if (is_listed(words[i], "thousand thousands million millions x1000") || previous == "x")
      return split_multiplier(words[i]).factor;
    const bool is_among_last_two = i + 2 >= words.size();
    const bool may_begin_unit = previous == "in" || (i == 1 && !is_listed(previous, "per at after"));
    if (!is_among_last_two || !may_begin_unit) continue;
    const ScaledUnit ending = split_multiplier(words[i] + (i + 1 < words.size() ? " " + words[i + 1] : ""));
    if (ending.factor != 1 && find_unit(ending.name)) return ending.factor;
  }
  return 1;
}

/// The words on either side of each colon: "hh", "mm" and "ss" in "Duration (hh:mm:ss)".
std::vector<std::string> words_around_colons(const std::string& title) {
  const std::size_t first = title.find(':');
  const std::size_t last = title.rfind(':');
  if (first == std::string::npos) return {};
  const std::vector<std::string> before = words_in(title.substr(0, first));
  const std::vector<std::string> after = words_in(title.substr(last));
  if (before.empty() || after.empty()) return {};
  std::vector<std::string> words = words_in(title.substr(first, last - first));
  words.insert(words.begin(), before.back());
  words.push_back(after.front());
  return words;
}

/// Column::clock, from "hh:mm:ss", "hrs:mins" or the like anywhere in the title.
std::string clock_in(const std::string& title) {
  constexpr std::array<std::string_view, 4> fields{"d dd day days", "h hh hhh hr hrs hour hours",
                                                   "m mm mi min mins minute minutes", "s ss sec secs second seconds"};
  constexpr std::string_view initials = "dhms";
  std::string clock;
  for (const std::string& word : words_around_colons(title)) {
    const auto* field = std::ranges::find_if(fields, [&](std::string_view list) { return is_listed(word, list); });
    if (field == fields.end()) return "";
    clock += initials[field - fields.begin()];
  }
  const bool is_in_order = initials.find(clock) != std::string_view::npos;
  return is_in_order ? clock : "";
}

/// Takes the first unit and every multiplier from the title's brackets. Returns what lies outside them.
std::string read_brackets(Column& column) {
  std::string outside;
  for (std::string_view rest = column.title; !rest.empty();) {
    const std::size_t open = std::min(rest.find_first_of("(["), rest.size());
    const std::size_t close = std::min(rest.find_first_of(")]", open), rest.size());
    outside += rest.substr(0, open);
    const auto unit = open < close ? as_unit(rest.substr(open + 1, close - open - 1)) : std::nullopt;
    if (unit && (column.unit.empty() || unit->name.empty())) {
      column.factor *= unit->factor;
      column.unit += unit->name;
    }
    rest.remove_prefix(std::min(close + 1, rest.size()));
  }
  std::erase(outside, ')');
  return outside;
}

std::string snake_case(std::string_view text) {
  std::string name;
  for (const char c : lower_case(trim(text))) {
    const bool is_gap = c == ' ' || c == '-' || c == '_' || c == '\n';
    if (!is_gap) name += c;
    if (is_gap && !name.ends_with('_')) name += '_';
  }
  return name;
}

/// Moves the unit out of a name such as repair_hours or failures_per_year.
void take_unit_from_name(Column& column) {
  const std::size_t last = column.name.rfind('_');
  if (last == std::string::npos || !find_unit(column.name.substr(last + 1))) return;
  column.unit = column.name.substr(last + 1);
  column.name.resize(last);
  constexpr std::string_view per = "_per";
  if (column.name.ends_with(per)) {
    column.unit.insert(0, "/");
    column.name.resize(last - per.size());
  }
}

}  // namespace

Column read_column(std::string title, const Place& place) {
  boost::replace_all(title, "（", "(");  // the full-width brackets of East Asian text
  boost::replace_all(title, "）", ")");
  Column column{.place = place, .title = title, .clock = clock_in(title)};
  const std::string outside = read_brackets(column);
  column.name = snake_case(outside);
  column.factor *= multiplier_in_name(outside);
  if (column.unit.empty()) take_unit_from_name(column);
  return column;
}

}  // namespace evram::input
