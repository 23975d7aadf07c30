#include "sim/output/text/metrics.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/output/text/phrases.hpp"

namespace evram::output {

std::string metric_name(const model::Metric& metric) {
  return metric.at ? metric.path + "@" + time_text(*metric.at) : metric.path;
}

std::string short_name(const model::Metric& metric) {
  // A grid in place has its station's name, so only fleets and stations can do without their kind.
  const bool is_plain = metric.path.starts_with("fleets/") || metric.path.starts_with("stations/");
  return metric_name(metric).substr(is_plain && std::ranges::count(metric.path, '/') > 1 ? metric.path.find('/') + 1
                                                                                         : 0);
}

std::string amount_text(double value, const std::string& unit) {
  std::string text = value_text(value, unit, 7);
  const std::size_t end = std::min(text.find_first_of(" e"), text.size());
  if (text.find('.') > end) return text;
  const std::size_t last = text.find_last_not_of('0', end - 1), kept = text[last] == '.' ? last : last + 1;
  return text.erase(kept, end - kept);
}

std::string text_within(double value, double reach, const std::string& unit) {
  return std::isfinite(value) ? estimate_text({value, reach, value - reach, value + reach}, unit) : "undefined";
}

std::string goal_text(const model::Goal& goal) {
  return fmt::format("{} at {} {}", metric_name(goal.metric), goal.at_least ? "least" : "most",
                     amount_text(goal.level, goal.metric.unit));
}

std::string observed_text(const study::Observation& seen, const std::string& unit) {
  if (seen.exact || !seen.estimate) return value_text(seen.value(), unit, 5);
  if (seen.estimate->form == study::Estimate::Form::usual && seen.estimate->error <= 1e-12 * std::abs(seen.value()))
    return value_text(seen.value(), unit, 5);
  return with_interval(*seen.estimate, unit);
}

std::string spoken_text(const study::Observation& seen, const std::string& unit) {
  if (seen.exact || !seen.estimate || seen.estimate->form != study::Estimate::Form::unseen)
    return observed_text(seen, unit);
  return fmt::format("{} in every replication ({})", amount_text(seen.value(), unit),
                     interval_text(*seen.estimate, unit));
}

std::string change_text(const study::Observation& change, const std::string& unit) {
  const double factor = unit == "1" ? 100 : 1;
  const std::string shown = unit == "1" ? "points" : unit, sign = change.value() > 0 ? "+" : "";
  if (change.exact || !change.estimate || change.estimate->error == 0)
    return sign + value_text(change.value() * factor, shown, 4);
  study::Estimate estimate = *change.estimate;
  estimate.mean *= factor, estimate.low *= factor, estimate.high *= factor;
  return sign + with_interval(estimate, shown);
}

std::string attainment_text(const study::Attainment& attained) {
  const model::Precision& target = attained.target;
  const auto width = [&](double value) {
    return target.relative ? fmt::format("±{:.3g} % of its value", 100 * value) : fmt::format("±{:.3g}", value);
  };
  const std::string name = metric_name(target.metric), asked = width(target.half_width);
  if (attained.met()) return fmt::format("{} is within {}, as {} asks.", name, width(attained.half_width), asked);
  const std::string why = !std::isnan(attained.half_width) ? "it is within " + width(attained.half_width)
                          : attained.sightings == 0
                              ? "what it measures was never seen to happen"
                              : fmt::format("it was seen in only {}, too few to trust its interval",
                                            count_of(attained.sightings, "replication"));
  return fmt::format("{} did NOT reach {}: {}. A larger -n lets the run go on.", name, asked, why);
}

}  // namespace evram::output
