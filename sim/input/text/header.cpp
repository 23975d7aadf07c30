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

struct Unit {
  std::string name;
  double factor = 1;
};

/// From "1000 km", "×10⁻⁶" or "million hours". Without a multiplier the number is 1.
Amount split_multiplier(std::string_view text) {
  constexpr auto spellings = std::to_array<std::pair<std::string_view, std::string_view>>(
      {{"×", ""},         {"x1", "1"},          {"x 1", "1"},        {"in ", ""},         {"s of", ""},
       {"10^", "1e"},     {"10**", "1e"},       {"10⁻³", "1e-3"},    {"10⁻⁶", "1e-6"},    {"10⁻⁹", "1e-9"},
       {"10³", "1e3"},    {"10⁶", "1e6"},       {"10⁹", "1e9"},      {",000", "000"},     {"000s", "000"},
       {"'000", "1000"},  {"thousands", "1e3"}, {"thousand", "1e3"}, {"millions", "1e6"}, {"million", "1e6"},
       {"billion", "1e9"}});
  std::string plain(text);
  for (const auto& [from, to] : spellings) boost::ireplace_all(plain, from, to);
  const auto amount = split_number(trim(plain));
  return amount && amount->number > 0 ? Amount{amount->number, std::string(trim(amount->rest))}
                                      : Amount{1, std::string(trim(text))};
}

/// "kWh/km", "1/year", "failures per million hours" or "1e-6/h".
Unit as_ratio(std::string_view over, std::string_view under) {
  const Amount top = split_multiplier(over), bottom = split_multiplier(under);
  const bool is_noun = std::ranges::none_of(top.rest, [](char c) { return (c & 0x80) != 0 || (c >= '0' && c <= '9'); });
  // What is neither a unit nor a noun stays in, so that it is refused rather than dropped.
  return {(is_noun && !find_unit(top.rest) ? "" : top.rest) + "/" + bottom.rest, top.number / bottom.number};
}

/// "N" is no unit, and nor is the "24 h" of a clock or the "10 m" of a mast.
std::optional<Unit> as_unit(std::string_view text) {
  if (find_unit(trim(text))) return Unit{std::string(trim(text))};
  if (const std::size_t slash = text.find('/'); slash != std::string::npos)
    return as_ratio(text.substr(0, slash), text.substr(slash + 1));
  if (const std::size_t per = lower_case(text).find("per "); per != std::string::npos)
    return as_ratio(text.substr(0, per), text.substr(per + 4));
  const auto [factor, rest] = split_multiplier(text);
  const double power = std::log10(factor);
  if (std::abs(power) < 2.5 || std::abs(power - std::round(power)) > 1e-9) return std::nullopt;
  return Unit{find_unit(rest) ? rest : "", factor};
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

/// Gives what lies outside the brackets.
std::string read_brackets(Column& column) {
  std::string outside;
  for (std::string_view rest = column.title; !rest.empty();) {
    const std::size_t open = std::min(rest.find_first_of("(["), rest.size());
    const std::size_t close = std::min(rest.find_first_of(")]", open), rest.size());
    outside += rest.substr(0, open);
    if (const auto unit = open < close ? as_unit(rest.substr(open + 1, close - open - 1)) : std::nullopt) {
      column.factor *= unit->factor;
      if (!unit->name.empty()) column.unit = unit->name;
    }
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
  for (const std::string& word : words_in(outside))
    if (is_listed(word, "thousand thousands million millions")) column.factor *= split_multiplier(word).number;
  const std::size_t last = column.name.rfind('_');  // a unit may be the last word, as in repair_hours
  if (column.unit.empty() && last != std::string::npos && find_unit(column.name.substr(last + 1))) {
    column.unit = column.name.substr(last + 1);
    column.name.resize(last);
    if (column.name.ends_with("_per")) column.unit.insert(0, "/"), column.name.resize(last - 4);
  }
  return column;
}

}  // namespace evram::input
