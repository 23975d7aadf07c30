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

/// Multipliers as words that `to_number` reads, with the signs and words around them taken out.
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

bool is_multiplier(double number) {
  const double power = std::log10(number);
  return (power > 2.5 || power < -0.5) && std::abs(power - std::round(power)) < 1e-9;
}

/// From "1000 km", "km x 1000", "×10⁻⁶" or "million hours". Without a multiplier the factor is 1.
ScaledUnit split_multiplier(std::string_view text) {
  const std::string plain = with_plain_multipliers(text);
  if (const auto first = split_number(plain); first && is_multiplier(first->number))
    return {std::string(trim(first->rest)), first->number};
  const std::size_t gap = plain.find_last_of(" /");
  const auto last = gap == std::string::npos ? std::nullopt : to_number(plain.substr(gap + 1));
  return last && is_multiplier(*last) ? ScaledUnit{std::string(trim(plain.substr(0, gap))), *last}
                                      : ScaledUnit{std::string(trim(text))};
}

/// "kWh/100 km", "1/year", "failures per million hours" or "1e-6/h"; but not "24/7" or "C/20".
std::optional<ScaledUnit> as_ratio(std::string_view over, std::string_view under) {
  const ScaledUnit top = split_multiplier(over), bottom = split_multiplier(under);
  if (!find_unit(bottom.name.substr(bottom.name.find_last_of(" 0123456789") + 1))) return std::nullopt;
  const bool is_noun = std::ranges::none_of(top.name, [](char c) { return (c & 0x80) != 0 || (c >= '0' && c <= '9'); });
  // What is neither a unit nor a noun stays in, so that it is refused rather than dropped.
  const bool is_idle = top.name == "1" || (is_noun && !find_unit(top.name));
  return ScaledUnit{(is_idle ? "" : top.name) + "/" + bottom.name, top.factor / bottom.factor};
}

/// "N" is no unit, and nor is the "24 h" of a clock, the "10 m" of a mast or "1000 rpm".
std::optional<ScaledUnit> as_unit(std::string_view text) {
  const auto [name, factor] = split_multiplier(text);
  if (find_unit(name)) return ScaledUnit{name, factor};
  if (factor != 1 && ((name.empty() && lower_case(trim(text)) != "k") || lower_case(name) == "cycles"))
    return ScaledUnit{"", factor};
  if (const std::size_t slash = text.find('/'); slash != std::string::npos)
    return as_ratio(text.substr(0, slash), text.substr(slash + 1));
  const std::size_t per = lower_case(text).find("per ");
  return per == std::string::npos ? std::nullopt : as_ratio(text.substr(0, per), text.substr(per + 4));
}

/// From "thousand hours", "Distance x 1000 km" or "mileage_1000km". Another number there may be anything.
double multiplier_in_name(const std::string& name) {
  const std::vector<std::string> words = words_in(boost::replace_all_copy(name, "×", " x "));
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string before = i > 0 ? words[i - 1] : "";
    if (is_listed(words[i], "thousand thousands million millions x1000") || before == "x")
      return split_multiplier(words[i]).factor;
    if (i + 2 < words.size() || !(before == "in" || (i == 1 && !is_listed(before, "per at after")))) continue;
    const ScaledUnit end = split_multiplier(words[i] + (i + 1 < words.size() ? " " + words[i + 1] : ""));
    if (end.factor != 1 && find_unit(end.name)) return end.factor;
  }
  return 1;
}

/// From "hh:mm:ss", "hrs:mins" or the like, anywhere in the title.
std::string clock_in(const std::string& title) {
  constexpr std::array<std::string_view, 4> fields{"d dd day days", "h hh hhh hr hrs hour hours",
                                                   "m mm mi min mins minute minutes", "s ss sec secs second seconds"};
  constexpr std::string_view letters = "dhms";
  const std::size_t first = title.find(':'), last = title.rfind(':');
  if (first == std::string::npos) return "";
  std::vector<std::string> words = words_in(title.substr(first, last - first));
  const std::vector<std::string> before = words_in(title.substr(0, first)), after = words_in(title.substr(last));
  if (before.empty() || after.empty()) return "";
  words.insert(words.begin(), before.back()), words.push_back(after.front());
  std::string clock;
  for (const std::string& word : words) {
    const auto* field = std::ranges::find_if(fields, [&](std::string_view list) { return is_listed(word, list); });
    if (field == fields.end()) return "";
    clock += letters[field - fields.begin()];
  }
  return letters.find(clock) == std::string_view::npos ? "" : clock;
}

/// The first unit counts. Gives what lies outside the brackets.
std::string read_brackets(Column& column) {
  std::string outside;
  for (std::string_view rest = column.title; !rest.empty();) {
    const std::size_t open = std::min(rest.find_first_of("(["), rest.size());
    const std::size_t close = std::min(rest.find_first_of(")]", open), rest.size());
    outside += rest.substr(0, open);
    const auto unit = open < close ? as_unit(rest.substr(open + 1, close - open - 1)) : std::nullopt;
    if (unit && (column.unit.empty() || unit->name.empty())) column.factor *= unit->factor, column.unit += unit->name;
    rest.remove_prefix(std::min(close + 1, rest.size()));
  }
  std::erase(outside, ')');
  return outside;
}

}  // namespace

Column read_column(std::string title, const Place& place) {
  boost::replace_all(title, "（", "("), boost::replace_all(title, "）", ")");
  Column column{.place = place, .title = title, .clock = clock_in(title)};
  const std::string outside = read_brackets(column);
  for (const char c : lower_case(trim(outside))) {
    const bool gap = c == ' ' || c == '-' || c == '_' || c == '\n';
    if (!gap || !column.name.ends_with('_')) column.name += gap ? '_' : c;
  }
  column.factor *= multiplier_in_name(outside);
  const std::size_t last = column.name.rfind('_');  // a unit may be the last word, as in repair_hours
  if (column.unit.empty() && last != std::string::npos && find_unit(column.name.substr(last + 1))) {
    column.unit = column.name.substr(last + 1);
    column.name.resize(last);
    if (column.name.ends_with("_per")) column.unit.insert(0, "/"), column.name.resize(last - 4);
  }
  return column;
}

}  // namespace evram::input
