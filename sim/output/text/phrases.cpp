#include "sim/output/text/phrases.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>

namespace evram::output {
namespace {

using Form = study::Estimate::Form;

/// Returns the factor from a value to the number shown, which for a share is a percentage.
double display_factor(std::string_view unit) { return unit == "1" ? 100 : 1; }

/// Returns what follows the number, with its space.
std::string unit_suffix(std::string_view unit) {
  if (unit == "1") return " %";
  if (unit == "1/year") return " /year";
  // Money is in whatever currency the prices were, so it is not named.
  if (unit.starts_with("money")) return unit_suffix(unit.substr(5));
  return unit == "count" || unit.empty() ? "" : fmt::format(" {}", unit);
}

/// Returns the power of ten of a number's first digit: 2 for 345.
int magnitude(double value) { return static_cast<int>(std::floor(std::log10(std::abs(value)))); }

std::string with_thousands_marked(std::string number) {
  const std::size_t first_digit = number.starts_with('-') ? 1 : 0;
  std::size_t group_end = std::min(number.find('.'), number.size());
  while (group_end > first_digit + 3) {
    group_end -= 3;
    number.insert(group_end, ",");
  }
  return number;
}

/// Writes a value rounded at the digit that stands for 10^place. From 10,000 on, commas mark the thousands.
std::string round_at(double value, int place) {
  if (value == 0) return "0";
  if (std::abs(value) < 1e-4 || std::abs(value) >= 1e10)
    return fmt::format("{:.{}e}", value, std::clamp(magnitude(value) - place, 0, 15));
  if (place > 0) {
    const int kept_place = std::clamp(place, 0, std::max(0, magnitude(value)));  // the first digit always stays
    const double step = std::pow(10, kept_place);
    value = std::round(value / step) * step;
  }
  const std::string text = fmt::format("{:.{}f}", value, std::clamp(-place, 0, 15));
  return std::abs(value) >= 1e4 ? with_thousands_marked(text) : text;
}

std::string significant(double value, int digits) {
  if (std::isinf(value)) return "infinite";
  return value == 0 ? "0" : round_at(value, magnitude(value) - digits + 1);
}

/// Writes a value down to the second significant digit of the half-width of the estimate's interval.
/// If the interval is missing, or is no wider than rounding error, it writes four digits.
std::string rounded_to_interval(double value, const study::Estimate& estimate, std::string_view unit) {
  const double half_width = (estimate.high - estimate.low) / 2 * display_factor(unit);
  const double shown = value * display_factor(unit);
  if (half_width > 1e-9 * std::abs(shown)) return round_at(shown, magnitude(half_width) - 1);
  return significant(shown, 4);
}

/// Whether a value is a whole number of steps, when 1 is divided into `steps_per_unit` of them.
bool is_round(double value, double steps_per_unit) {
  const double steps = value * steps_per_unit;
  return std::abs(steps - std::round(steps)) < 1e-9;
}

}  // namespace

std::string with_commas(std::int64_t count) {
  return count < 1000 ? std::to_string(count) : fmt::format("{},{:03}", with_commas(count / 1000), count % 1000);
}

std::string count_of(std::int64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", with_commas(count), noun, count == 1 ? "" : "s");
}

std::string listed(std::vector<std::string> items, std::size_t most) {
  assert(most > 0);
  if (items.size() > most) {
    const std::size_t unnamed = items.size() - most + 1;
    items.resize(most);
    items.back() = fmt::format("{} more", unnamed);
  }
  if (items.empty()) return "";
  if (items.size() == 1) return items.front();
  return fmt::format("{} and {}", fmt::join(items.begin(), items.end() - 1, ", "), items.back());
}

std::string time_text(double hours) {
  const double years = hours / model::hours_per_year;
  const double days = hours / 24;
  if (years >= 1 && (is_round(years, 10) || years > 3))
    return fmt::format("{:.4g} year{}", years, years == 1 ? "" : "s");
  if (days >= 2 && (is_round(days, 2) || days > 100)) return fmt::format("{:.4g} days", days);
  if (hours >= 1 || hours == 0) return fmt::format("{:.4g} h", hours);
  if (hours * 60 >= 1) return fmt::format("{:.4g} min", hours * 60);
  return fmt::format("{:.4g} s", hours * 3600);
}

std::string estimate_text(const study::Estimate& estimate, std::string_view unit) {
  switch (estimate.form) {
    case Form::usual: return rounded_to_interval(estimate.mean, estimate, unit) + unit_suffix(unit);
    case Form::settled: return value_text(estimate.mean, unit, 1);
    case Form::unseen: return estimate.mean == 0 ? "never seen" : "always";
    case Form::unending: return "none ended";
    default: return "none seen";
  }
}

std::string interval_text(const study::Estimate& estimate, std::string_view unit) {
  if (estimate.form == Form::unseen && estimate.mean == 0) return "below " + value_text(estimate.high, unit, 2);
  if (estimate.form == Form::unseen || estimate.form == Form::unending)
    return "above " + value_text(estimate.low, unit, 2);
  if (estimate.form != Form::usual || std::isnan(estimate.low)) return "";
  return fmt::format("{} to {}", rounded_to_interval(estimate.low, estimate, unit),
                     rounded_to_interval(estimate.high, estimate, unit));
}

std::string with_interval(const study::Estimate& estimate, std::string_view unit) {
  const std::string interval = interval_text(estimate, unit);
  std::string text = estimate_text(estimate, unit);
  if (!interval.empty()) text += " (" + interval + ")";
  return text;
}

std::string value_text(double value, std::string_view unit, int digits) {
  if (std::isnan(value)) return "undefined";
  if (unit == "1" && value >= 1) return "100 %";
  if (unit == "1" && value > 0.9) {
    const int nines = -magnitude(1 - value) - 1;
    digits = std::clamp(nines + std::max(digits - 2, 2), digits, 15);
  }
  std::string text = significant(value * display_factor(unit), digits);
  if (!std::isinf(value)) text += unit_suffix(unit);
  return text;
}

std::string percent_text(double share) { return value_text(share, "1", share >= 0.1 ? 3 : 2); }

std::string exact_text(double value, std::string_view unit, bool beside_estimate) {
  if (beside_estimate) return value_text(value, unit, 5);
  if (unit == "h" && value >= model::hours_per_year) return value_text(value / model::hours_per_year, "years", 7);
  return value_text(value, unit, 7);
}

std::string_view caveat(const study::Estimate& estimate) {
  switch (estimate.form) {
    case Form::unseen:
      return estimate.mean == 0 ? "never seen, so `high` is an upper bound"
                                : "never seen to fail, so `low` is a lower bound";
    case Form::unending: return "none was seen to end, so `low` is a lower bound";
    case Form::undefined: return "nothing was seen to average";
    default: return std::isnan(estimate.error) ? "seen in one replication only, so there is no interval" : "";
  }
}

std::string_view name(study::Agreement agreement) {
  constexpr std::array<std::string_view, 4> names{"unchecked", "too_rare", "agrees", "disagrees"};
  return names[static_cast<int>(agreement)];
}

}  // namespace evram::output
