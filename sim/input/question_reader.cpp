#include "sim/input/question_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/input/error.hpp"
#include "sim/input/text/option.hpp"
#include "sim/input/text/quantity.hpp"
#include "sim/input/text/words.hpp"
#include "sim/model/measure_table.hpp"

namespace evram::input {
namespace {

using model::Metric;

Place place_of(const std::string& flag, const std::string& text) { return Place::in(flag + " " + quote(text)); }

ValueWithUnit read_quantity(std::string_view text, const Place& place) {
  return OptionValue(place.text(), std::string(text)).field().quantity();
}

bool is_plain_number(std::string_view text) {
  return trim(text).find_first_not_of("0123456789.eE+-") == std::string::npos;
}

/// Reads an amount in a measure's `unit`. A plain number is taken to be in that unit already.
double read_amount(std::string_view text, std::string_view unit, const Place& place) {
  const ValueWithUnit amount = read_quantity(text, place);
  if (is_plain_number(text)) return amount.value;
  for (const std::string_view dimensionless : {"1", "money", "count"})
    if (unit.starts_with(dimensionless)) unit.remove_prefix(dimensionless.size());
  const ValueWithUnit one = read_quantity(fmt::format("1 {}", unit), place);
  if (amount.dimension != one.dimension)
    place.fail(fmt::format("{} has the wrong unit; write a plain number{}{}", quote(trim(text)),
                           unit.empty() ? "" : ", or one in ", unit));
  return amount.value / one.value;
}

[[noreturn]] void fail_unknown(std::string_view path, const Place& place, Known known) {
  std::vector<std::string> paths;
  for (const Metric& metric : known)
    if (!metric.long_run) paths.push_back(metric.path);
  std::ranges::sort(paths);
  paths.erase(std::unique(paths.begin(), paths.end()), paths.end());
  const auto has_name = [&](const std::string& other) { return other.ends_with(fmt::format("/{}", path)); };
  if (const auto found = std::ranges::find_if(paths, has_name); found != paths.end())
    place.fail(fmt::format("no measure {}; give its whole path, such as {}", quote(path), quote(*found)));
  place.fail(fmt::format("no measure {}; {}", quote(path), suggest(path, paths)));
}

Metric find_metric(std::string_view text, const Place& place, Known known) {
  text = trim(text);
  const auto first_of = [&](std::string_view path) { return std::ranges::find(known, path, &Metric::path); };
  if (const auto whole = first_of(text); whole != known.end()) {
    if (!whole->at) return *whole;
    place.fail(fmt::format("this measure is a curve; choose one point, as in \"{}@{:g} h\"", text, *whole->at));
  }
  const std::size_t at_sign = text.rfind('@');
  const std::string_view path = trim(text.substr(0, at_sign));
  if (first_of(path) == known.end()) fail_unknown(path, place, known);
  if (!first_of(path)->at) place.fail("this measure is not a curve; remove the @ and what follows it");
  const ValueWithUnit time = read_quantity(text.substr(at_sign + 1), place);
  if (!time.is_time()) place.fail("write a time after the @, such as \"30 days\"");
  for (const Metric& metric : known)
    if (metric.path == path && metric.at && std::abs(*metric.at - time.value) <= 1e-9 * time.value) return metric;
  place.fail("the curve has no point at this time; add it to run.times or run.durations");
}

/// The path is KIND/SUBJECT/NAME, or KIND/NAME for a total.
bool is_better_high(std::string_view path) {
  std::string_view name = path.substr(path.find('/') + 1);
  if (name.find('/') != std::string_view::npos) name.remove_prefix(name.find('/') + 1);
  return model::better_direction(name) == model::Better::higher;
}

}  // namespace

Metric parse_metric(const std::string& text, const std::string& flag, Known known) {
  return find_metric(text, place_of(flag, text), known);
}

Metric parse_metric_or_curve(const std::string& text, const std::string& flag, Known known) {
  const auto found = std::ranges::find(known, text, &Metric::path);
  return found == known.end() ? parse_metric(text, flag, known) : Metric{found->path, found->unit, {}, found->long_run};
}

model::Goal parse_goal(const std::string& text, Known known) {
  const Place place = place_of("--goal", text);
  const std::size_t sign = text.find_last_of("<>");
  if (sign == std::string::npos || text[sign + 1] != '=')
    place.fail("write PATH>=LEVEL or PATH<=LEVEL in quotes, such as \"fleets/buses/availability>=0.75\"");
  const Metric metric = find_metric(text.substr(0, sign), place, known);
  const double level = read_amount(text.substr(sign + 2), metric.unit, place);
  if (metric.unit == "1" && (level < 0 || level > 1))
    place.fail("this measure is a share; write a number from 0 to 1, or a percentage such as \"97 %\"");
  return {metric, text[sign] == '>', level};
}

model::Aim parse_aim(const std::string& text, Known known, const std::vector<model::Goal>& goals) {
  const bool stated = text.ends_with("=max") || text.ends_with("=min");
  const Metric metric =
      find_metric(text.substr(0, text.size() - (stated ? 4 : 0)), place_of("--trade-off", text), known);
  if (stated) return {metric, text.ends_with("max")};
  for (const model::Goal& goal : goals)
    if (goal.metric.path == metric.path) return {metric, goal.at_least};
  return {metric, is_better_high(metric.path)};
}

model::Precision parse_precision(const std::string& text, Known known) {
  const Place place = place_of("--until", text);
  const std::size_t equals = text.rfind('=');
  if (equals == std::string::npos)
    place.fail("write PATH=HALF-WIDTH or PATH=PERCENT%, such as fleets/buses/availability=0.0002");
  const Metric metric = find_metric(text.substr(0, equals), place, known);
  if (metric.long_run) place.fail("a long-run value is never simulated; get it from `evram solve`");
  const std::string_view target = trim(std::string_view(text).substr(equals + 1));
  const bool relative = target.ends_with('%');
  const double half_width = read_amount(target, relative ? "1" : metric.unit, place);
  if (half_width <= 0) place.fail("no run could reach this; write a half-width above 0");
  return {metric, half_width, relative};
}

std::vector<double> parse_prices(const std::vector<std::string>& texts,
                                 const std::vector<model::Variation>& variations) {
  std::vector<double> prices(texts.empty() ? 0 : variations.size());
  const std::vector<std::string> keys = keys_of(variations);
  for (const std::string& text : texts) {
    const Place place = place_of("--price", text);
    const std::size_t equals = text.rfind('=');
    if (equals == std::string::npos) place.fail("write KEY=PRICE, such as stations.depot.chargers=40000");
    const std::string key(trim(text.substr(0, equals)));
    const std::size_t i = std::ranges::find(keys, key) - keys.begin();
    if (i == keys.size()) place.fail(fmt::format("no --vary has the key {}; {}", quote(key), suggest(key, keys)));
    if (variations[i].numbers.empty()) place.fail("this key's values are not numbers of one kind; use --cost instead");
    const std::string& unit = variations[i].unit;
    prices[i] = read_amount(text.substr(equals + 1), unit.empty() ? "" : "/(1 " + unit + ")", place);
  }
  return prices;
}

}  // namespace evram::input
