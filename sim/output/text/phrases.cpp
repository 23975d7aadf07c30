#include "sim/output/text/phrases.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace evram::output {
namespace {

using Form = study::Estimate::Form;

double scale(std::string_view unit) { return unit == "1" ? 100 : 1; }

std::string suffix(std::string_view unit) {
  if (unit == "1") return " %";
  if (unit == "1/year") return " /year";
  if (unit.starts_with("money")) return suffix(unit.substr(5));  // in whatever currency the prices were
  return unit == "count" || unit.empty() ? "" : fmt::format(" {}", unit);
}

int magnitude(double value) { return static_cast<int>(std::floor(std::log10(std::abs(value)))); }

/// Rounded at the digit that stands for 10^place. From 10,000 on, commas mark the thousands.
std::string round_at(double value, int place) {
  if (value == 0) return "0";
  const int digits = std::clamp(magnitude(value) - place, 0, 15);
  if (std::abs(value) < 1e-4 || std::abs(value) >= 1e10) return fmt::format("{:.{}e}", value, digits);
  const double unit = std::pow(10, std::clamp(place, 0, std::max(0, magnitude(value))));
  if (place > 0) value = std::round(value / unit) * unit;
  std::string text = fmt::format("{:.{}f}", value, std::clamp(-place, 0, 15));
  for (std::size_t at = std::min(text.find('.'), text.size()); std::abs(value) >= 1e4 && at > (value < 0 ? 4 : 3);)
    text.insert(at -= 3, ",");
  return text;
}

std::string significant(double value, int digits) {
  if (std::isinf(value)) return "infinite";
  return value == 0 ? "0" : round_at(value, magnitude(value) - digits + 1);
}

/// The last digit shown is the second of the interval's half-width.
std::string earned(double value, const study::Estimate& estimate, std::string_view unit) {
  const double reach = (estimate.high - estimate.low) / 2 * scale(unit);
  value *= scale(unit);
  return reach > 1e-9 * std::abs(value) ? round_at(value, magnitude(reach) - 1) : significant(value, 4);
}

}  // namespace

std::string with_commas(std::int64_t count) {
  return count < 1000 ? std::to_string(count) : fmt::format("{},{:03}", with_commas(count / 1000), count % 1000);
}

std::string count_of(std::int64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", with_commas(count), noun, count == 1 ? "" : "s");
}

std::string listed(std::vector<std::string> items, std::size_t most) {
  if (const std::size_t count = items.size(); count > most)
    items.resize(most), items.back() = fmt::format("{} more", count - most + 1);
  if (items.size() < 2) return items.empty() ? "" : items.front();
  return fmt::format("{} and {}", fmt::join(items.begin(), items.end() - 1, ", "), items.back());
}

std::string time_text(double hours) {
  const auto is_round = [](double value, double parts) {
    return std::abs(value * parts - std::round(value * parts)) < 1e-9;
  };
  const double years = hours / model::hours_per_year, days = hours / 24;
  if (years >= 1 && (is_round(years, 10) || years > 3))
    return fmt::format("{:.4g} year{}", years, years == 1 ? "" : "s");
  if (days >= 2 && (is_round(days, 2) || days > 100)) return fmt::format("{:.4g} days", days);
  if (hours >= 1 || hours == 0) return fmt::format("{:.4g} h", hours);
  return hours * 60 >= 1 ? fmt::format("{:.4g} min", hours * 60) : fmt::format("{:.4g} s", hours * 3600);
}

std::string estimate_text(const study::Estimate& estimate, std::string_view unit) {
  switch (estimate.form) {
    case Form::usual: return earned(estimate.mean, estimate, unit) + suffix(unit);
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
  return fmt::format("{} to {}", earned(estimate.low, estimate, unit), earned(estimate.high, estimate, unit));
}

std::string with_interval(const study::Estimate& estimate, std::string_view unit) {
  const std::string interval = interval_text(estimate, unit);
  return estimate_text(estimate, unit) + (interval.empty() ? "" : " (" + interval + ")");
}

std::string value_text(double value, std::string_view unit, int digits) {
  if (std::isnan(value)) return "undefined";
  if (unit == "1" && value >= 1) return "100 %";
  if (unit == "1" && value > 0.9) {
    const int nines = -magnitude(1 - value) - 1;
    digits = std::clamp(nines + std::max(digits - 2, 2), digits, 15);
  }
  return significant(value * scale(unit), digits) + (std::isinf(value) ? "" : suffix(unit));
}

std::string percent_text(double share) { return value_text(share, "1", share >= 0.1 ? 3 : 2); }

std::string exact_text(double value, std::string_view unit, bool beside_estimate) {
  if (beside_estimate) return value_text(value, unit, 5);
  const bool in_years = unit == "h" && value >= model::hours_per_year;
  return in_years ? value_text(value / model::hours_per_year, "years", 7) : value_text(value, unit, 7);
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
