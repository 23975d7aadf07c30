#include "sim/output/decisions/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstring>

#include "sim/output/text/phrases.hpp"

namespace evram::output {

std::string metric_name(const model::Metric& metric) {
  return metric.at ? metric.path + "@" + time_text(*metric.at) : metric.path;
}

std::string short_name(const model::Metric& metric) {
  return metric_name(metric).substr(std::ranges::count(metric.path, '/') > 1 ? metric.path.find('/') + 1 : 0);
}

Scale scale_of(const model::Metric& metric) {
  std::string name = short_name(metric);
  name.erase(0, name.find('/') + 1);
  std::ranges::replace(name, '_', ' ');
  return scale_of(name, metric.unit);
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
  const std::string interval = interval_text(*seen.estimate, unit);
  return estimate_text(*seen.estimate, unit) + (interval.empty() ? "" : " (" + interval + ")");
}

std::string change_text(const study::Observation& change, const std::string& unit, bool with_interval) {
  const double factor = unit == "1" ? 100 : 1;
  const std::string shown = unit == "1" ? "points" : unit, sign = change.value() > 0 ? "+" : "";
  if (change.exact || !change.estimate || change.estimate->error == 0)
    return sign + value_text(change.value() * factor, shown, 4);
  study::Estimate estimate = *change.estimate;
  estimate.mean *= factor, estimate.low *= factor, estimate.high *= factor;
  const std::string interval = with_interval ? interval_text(estimate, shown) : "";
  return sign + estimate_text(estimate, shown) + (interval.empty() ? "" : " (" + interval + ")");
}

Datum datum_of(double x, const study::Observation& seen) {
  return {x, seen.value(), seen.interval().low, seen.interval().high};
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

std::string listed(std::vector<std::string> items, std::size_t most) {
  if (const std::size_t count = items.size(); count > most)
    items.resize(most), items.back() = fmt::format("{} more", count - most + 1);
  if (items.size() < 2) return items.empty() ? "" : items.front();
  return fmt::format("{} and {}", fmt::join(items.begin(), items.end() - 1, ", "), items.back());
}

std::string title_of(const model::Scenario& scenario) {
  return scenario.name.empty() ? "Unnamed scenario" : scenario.name;
}

std::string shell_word(const std::string& word) {
  const auto is_safe = [](unsigned char c) { return std::isalnum(c) != 0 || std::strchr("_-./=,:@%+", c); };
  if (!word.empty() && std::ranges::all_of(word, is_safe)) return word;
  std::string quoted = "'";
  for (const char c : word) c == '\'' ? quoted += R"('\'')" : quoted += c;
  return quoted + "'";
}

Section inputs_section(const std::string& command, const std::vector<std::string>& scenarios) {
  constexpr std::size_t most_bytes = 20'000;
  Section section{.title = "Inputs", .listings = {command}};
  section.paragraphs = {"This command gives the same numbers again. Below it is the scenario as it was read."};
  for (const std::string& text : scenarios) {
    if (text.size() <= most_bytes) {
      section.listings.push_back(text);
      continue;
    }
    const std::size_t end = text.find_last_of("\n ", most_bytes) + 1;
    section.listings.push_back(
        fmt::format("{}\n# ... and {} more", text.substr(0, end), count_of(std::ssize(text) - end, "byte")));
    section.notes = {
        "The scenario is too long to show whole. `evram show RESULT.h5 --scenario` prints that of a result."};
  }
  return section;
}

}  // namespace evram::output
