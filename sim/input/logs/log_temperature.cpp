#include "sim/input/logs/log_temperature.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/input/text/numeral.hpp"
#include "sim/input/text/quantity.hpp"
#include "sim/input/text/scan.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

bool is_alphanumeric(char c) { return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9'); }

/// Whether the text ends in a spelling of the minus sign. One that follows a letter or a digit does not count, since
/// the hyphen of "dst-25C" only separates.
bool ends_with_minus(std::string_view text) {
  for (const std::string_view sign : {"-", "n", "m", "neg", "minus"})
    if (text.ends_with(sign) && (text.size() == sign.size() || !is_alphanumeric(text[text.size() - sign.size() - 1])))
      return true;
  return false;
}

/// What marks a number in a name as a temperature in °C.
enum class CelsiusSuffix { none, bare_c, degrees };

/// `after` has the words that follow the number.
CelsiusSuffix celsius_suffix(double value, const std::vector<std::string>& after) {
  if (value > 100 || after.empty() || is_listed(after[0], "degf °f")) return CelsiusSuffix::none;
  if (after[0].starts_with("deg") || after[0].starts_with("°") || after[0] == "oc") return CelsiusSuffix::degrees;
  const bool is_c_rate = (value > 0 && value < 5) || (after.size() > 1 && after[1] == "rate");
  return after[0] == "c" && !is_c_rate ? CelsiusSuffix::bare_c : CelsiusSuffix::none;
}

/// The last temperature in a lower-case name. After one in degrees, a number with a bare C is a C-rate.
std::optional<double> celsius_in(const std::string& name) {
  std::optional<double> found;
  bool found_degrees = false;
  std::size_t start = name.find_first_of(scan::digits);
  while (start != std::string::npos) {
    const std::size_t end = std::min(name.find_first_not_of("0123456789.", start), name.size());
    const double value = to_number(name.substr(start, end - start)).value_or(HUGE_VAL);
    const CelsiusSuffix suffix = celsius_suffix(value, words_in(name.substr(end)));
    if (suffix == CelsiusSuffix::degrees) found_degrees = true;
    if (suffix == CelsiusSuffix::degrees || (suffix == CelsiusSuffix::bare_c && !found_degrees))
      found = value > 0 && ends_with_minus(name.substr(0, start)) ? -value : value;
    start = name.find_first_of(scan::digits, end);
  }
  return found;
}

/// The mean of a column, to a tenth of a degree. Gives nothing if it is blank or all 0, as an unplugged probe's is.
std::optional<double> mean_celsius(const LogFile& log, LogFile::Index column) {
  constexpr double least_kelvin = 200;
  double sum = 0;
  int count = 0;
  for (LogFile::Index row = 0; row < log.size(); ++row) {
    const auto value = to_number(log.plain(row, column));
    if (!value) continue;
    sum += *value;
    ++count;
  }
  if (sum == 0) return std::nullopt;
  const double mean = sum / count;
  double celsius = mean;
  if (any_listed(words_in(log.columns()[column].title), "f °f degf fahrenheit")) {
    celsius = celsius_from_fahrenheit(mean);
  } else if (mean > least_kelvin) {
    celsius = mean - zero_celsius;
  }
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
