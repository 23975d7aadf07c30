#include "sim/output/text/metrics.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/output/text/phrases.hpp"

namespace evram::output {
namespace {

using Form = study::Estimate::Form;

std::string half_width_text(const model::Precision& target, double half_width) {
  if (target.relative) return fmt::format("±{:.3g} % of its value", 100 * half_width);
  return fmt::format("±{:.3g}", half_width);
}

std::string why_not_attained(const study::Attainment& attained) {
  if (!std::isnan(attained.half_width)) return "it is within " + half_width_text(attained.target, attained.half_width);
  if (attained.sightings == 0) return "what it measures was never seen to happen";
  return fmt::format("it was seen in only {}, too few to trust its interval",
                     count_of(attained.sightings, "replication"));
}

}  // namespace

std::string metric_name(const model::Metric& metric) {
  return metric.at ? metric.path + "@" + time_text(*metric.at) : metric.path;
}

std::string short_name(const model::Metric& metric) {
  // A grid that is written inside a station takes the station's name, so only fleets and stations can drop their kind.
  const bool can_drop_kind = metric.path.starts_with("fleets/") || metric.path.starts_with("stations/");
  const bool has_subject = std::ranges::count(metric.path, '/') > 1;
  std::string name = metric_name(metric);
  if (can_drop_kind && has_subject) name.erase(0, name.find('/') + 1);
  return name;
}

std::string amount_text(double value, const std::string& unit) {
  std::string text = value_text(value, unit, 7);
  const std::size_t digits_end = std::min(text.find_first_of(" e"), text.size());  // at the unit or the exponent
  const bool has_decimals = text.find('.') <= digits_end;
  if (!has_decimals) return text;
  const std::size_t last_not_zero = text.find_last_not_of('0', digits_end - 1);
  const std::size_t kept = text[last_not_zero] == '.' ? last_not_zero : last_not_zero + 1;
  return text.erase(kept, digits_end - kept);
}

std::string text_within(double value, double half_width, const std::string& unit) {
  if (!std::isfinite(value)) return "undefined";
  return estimate_text({value, half_width, value - half_width, value + half_width}, unit);
}

std::string goal_text(const model::Goal& goal) {
  return fmt::format("{} at {} {}", metric_name(goal.metric), goal.at_least ? "least" : "most",
                     amount_text(goal.level, goal.metric.unit));
}

std::string observed_text(const study::Observation& observation, const std::string& unit) {
  const double value = observation.value();
  if (observation.exact || !observation.estimate) return value_text(value, unit, 5);
  const study::Estimate& estimate = *observation.estimate;
  const bool varies_by_rounding_only = estimate.form == Form::usual && estimate.error <= 1e-12 * std::abs(value);
  return varies_by_rounding_only ? value_text(value, unit, 5) : with_interval(estimate, unit);
}

std::string spoken_text(const study::Observation& observation, const std::string& unit) {
  if (observation.exact || !observation.estimate || observation.estimate->form != Form::unseen)
    return observed_text(observation, unit);
  return fmt::format("{} in every replication ({})", amount_text(observation.value(), unit),
                     interval_text(*observation.estimate, unit));
}

std::string change_text(const study::Observation& change, const std::string& unit) {
  const bool is_share = unit == "1";
  const double factor = is_share ? 100 : 1;
  const std::string shown_unit = is_share ? "points" : unit;
  const std::string sign = change.value() > 0 ? "+" : "";
  if (change.exact || !change.estimate || change.estimate->error == 0)
    return sign + value_text(change.value() * factor, shown_unit, 4);
  study::Estimate estimate = *change.estimate;
  estimate.mean *= factor;
  estimate.low *= factor;
  estimate.high *= factor;
  return sign + with_interval(estimate, shown_unit);
}

std::string attainment_text(const study::Attainment& attained) {
  const model::Precision& target = attained.target;
  const std::string name = metric_name(target.metric);
  const std::string asked = half_width_text(target, target.half_width);
  if (attained.met())
    return fmt::format("{} is within {}, as {} asks.", name, half_width_text(target, attained.half_width), asked);
  return fmt::format("{} did NOT reach {}: {}. A larger -n lets the run go on.", name, asked,
                     why_not_attained(attained));
}

}  // namespace evram::output
