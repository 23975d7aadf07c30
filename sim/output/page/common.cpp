#include "sim/output/page/common.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cstring>

#include "sim/output/text/metrics.hpp"
#include "sim/output/text/phrases.hpp"

namespace evram::output {

Scale scale_of(const model::Metric& metric) {
  std::string name = metric_name(metric);
  // A path starts with the kind and the subject, or for a total with the kind alone.
  const auto leading_steps = std::min<std::ptrdiff_t>(2, std::ranges::count(metric.path, '/'));
  for (int step = 0; step < leading_steps; ++step) name.erase(0, name.find('/') + 1);
  std::ranges::replace(name, '_', ' ');
  return scale_of(name, metric.unit);
}

Scale scale_of(const model::Variation& variation) {
  if (variation.numbers.empty()) return {.title = variation.key, .categories = variation.values};
  return scale_of(variation.key, variation.unit);
}

Datum datum_of(double x, const study::Observation& observation) {
  const auto [low, high] = observation.interval();
  return {x, observation.value(), low, high};
}

std::string title_of(const model::Scenario& scenario) {
  return scenario.name.empty() ? "Unnamed scenario" : scenario.name;
}

std::string shell_word(const std::string& word) {
  const auto is_safe = [](unsigned char c) { return std::isalnum(c) != 0 || std::strchr("_-./=,:@%+", c) != nullptr; };
  if (!word.empty() && std::ranges::all_of(word, is_safe)) return word;
  std::string quoted = "'";
  for (const char c : word) {
    if (c == '\'') {
      quoted += R"('\'')";  // ends the quotation, adds an escaped quote, and starts again
    } else {
      quoted += c;
    }
  }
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
