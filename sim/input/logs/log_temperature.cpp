#include "sim/input/logs/log_temperature.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/input/text/numeral.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

bool is_alphanumeric(char c) { return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9'); }

/// A hyphen after a letter or digit only separates.
bool ends_with_minus(std::string_view text) {
  for (const std::string_view sign : {"-", "n", "m", "neg", "minus"})
    if (text.ends_with(sign) && (text.size() == sign.size() || !is_alphanumeric(text[text.size() - sign.size() - 1])))
      return true;
  return false;
}

std::optional<double> celsius_in(const std::string& name) {
  std::optional<double> found;
  bool in_degrees = false;  // a bare C after that is a rate
  for (std::size_t start = 0, end = 0; (start = name.find_first_of("0123456789", end)) != std::string::npos;) {
    end = std::min(name.find_first_not_of("0123456789.", start), name.size());
    const double value = to_number(name.substr(start, end - start)).value_or(HUGE_VAL);
    const auto after = words_in(name.substr(end));
    if (value > 100 || after.empty()) continue;
    const bool degrees = after[0].starts_with("deg") || after[0].starts_with("°") || after[0] == "oc";
    if (!degrees && !(after[0] == "c" && (value == 0 || value >= 5))) continue;
    const bool is_rate = after.size() > 1 && after[1] == "rate";
    if (!degrees && (is_rate || in_degrees)) continue;
    if (after[0] == "degf" || after[0] == "°f") continue;
    found = value > 0 && ends_with_minus(name.substr(0, start)) ? -value : value;
    in_degrees = degrees;
  }
  return found;
}

/// Nothing for a probe that reads nothing, or only 0, as one does that is not plugged in.
std::optional<double> mean_celsius(const LogFile& log, LogFile::Index column) {
  double sum = 0, count = 0;
  for (LogFile::Index row = 0; row < log.size(); ++row)
    if (const auto value = to_number(log.plain(row, column))) sum += *value, ++count;
  if (sum == 0) return std::nullopt;
  const bool in_fahrenheit = any_listed(words_in(log.columns()[column].title), "f °f degf fahrenheit");
  const double mean = sum / count;
  const double celsius = in_fahrenheit ? (mean - 32) / 1.8 : mean > 200 ? mean - 273.15 : mean;
  return std::abs(celsius) < 100 ? std::optional(std::round(celsius * 10) / 10) : std::nullopt;
}

}  // namespace

std::optional<double> celsius_in_name(const std::filesystem::path& file) {
  const auto own = celsius_in(lower_case(file.stem().string()));
  return own ? own : celsius_in(lower_case(file.parent_path().filename().string()));
}

double find_celsius(LogFile& log, const std::filesystem::path& file) {
  const Role role{"temperature", "cell temperature, cell temp, battery temp, temperature, temp, °c, degc", "dt rate"};
  for (const LogFile::Index column : log.candidates(role)) {
    if (const auto celsius = mean_celsius(log, column)) {
      log.note(fmt::format("{:g} °C, the mean of {}", *celsius, log.title(column)));
      return *celsius;
    }
  }
  const auto named = celsius_in_name(file);
  log.note(named ? fmt::format("{:g} °C, from the file's name", *named)
                 : fmt::format("25 °C is assumed; if that is wrong, add {}", log.option("temperature")));
  return named.value_or(25);
}

}  // namespace evram::input
