#include "sim/input/text/numeral.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "sim/input/text/scan.hpp"

namespace evram::input {
namespace {

constexpr std::size_t none = std::string_view::npos;

/// In threes, or as in India: 12,34,567.
bool is_well_grouped(std::string_view whole) {
  std::size_t gap = whole.find_first_not_of(digits);
  if (gap == none) return true;
  if (gap == 0 || gap > 3 || whole[0] == '0' || whole[gap] == '+' || whole[gap] == '-') return false;
  for (std::size_t next = 0; (next = whole.find_first_not_of(digits, gap + 1)) != none; gap = next)
    if (whole[next] != whole[gap] || (next - gap != 4 && (next - gap != 3 || whole[gap] != ','))) return false;
  return whole.size() - gap == 4;
}

}  // namespace

std::string_view leading_numeral(std::string_view text) {
  std::size_t end = text.find_first_of("+-") == 0 ? 1 : 0;
  while ((end = text.find_first_not_of("0123456789.,", end)) != none) {
    const std::string_view next = text.substr(end + 1, 4);
    const bool gap = end > 0 && (text[end] == ' ' || text[end] == '\'');
    if (!gap || std::min(next.find_first_not_of(digits), next.size()) != 3) break;
    ++end;
  }
  const std::string_view numeral = text.substr(0, end);
  return numeral.find_first_of(digits) == none ? std::string_view() : numeral;
}

std::optional<std::string> plain_numeral(std::string_view numeral, char mark) {
  std::string plain = numeral.starts_with('-') ? "-" : "";
  if (numeral.find_first_of("+-") == 0) numeral.remove_prefix(1);
  const std::size_t point = numeral.find(mark);
  if (!is_well_grouped(numeral.substr(0, point))) return std::nullopt;
  if (point != none && numeral.find_first_not_of(digits, point + 1) != none) return std::nullopt;
  for (const char c : numeral)
    if (c == mark || digits.find(c) != none) plain += c == mark ? '.' : c;
  return plain;
}

char shown_mark(std::string_view numeral) {
  const bool point = plain_numeral(numeral, '.').has_value(), comma = plain_numeral(numeral, ',').has_value();
  return point == comma ? '\0' : point ? '.' : ',';
}

std::optional<std::uint64_t> to_whole(std::string_view text) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

std::optional<Amount> split_number(std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || !std::isfinite(value)) return std::nullopt;
  return Amount{value, std::string(text.substr(end - text.data()))};
}

std::optional<double> to_number(std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() && std::isfinite(value) ? std::optional(value)
                                                                                          : std::nullopt;
}

}  // namespace evram::input
