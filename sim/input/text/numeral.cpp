#include "sim/input/text/numeral.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "sim/input/text/scan.hpp"

namespace evram::input {
namespace {

using scan::digits;

constexpr std::size_t none = std::string_view::npos;

/// Whether the digits before a decimal mark are grouped in threes, or as in India (12,34,567), or not at all.
bool is_well_grouped(std::string_view whole) {
  std::size_t gap = whole.find_first_not_of(digits);
  if (gap == none) return true;
  const char separator = whole[gap];
  if (gap == 0 || gap > 3 || whole[0] == '0' || separator == '+' || separator == '-') return false;
  while (true) {
    const std::size_t next = whole.find_first_not_of(digits, gap + 1);
    const std::size_t group_size = std::min(next, whole.size()) - gap - 1;
    if (next == none) return group_size == 3;
    const bool is_indian = group_size == 2 && separator == ',';
    if (whole[next] != separator || (group_size != 3 && !is_indian)) return false;
    gap = next;
  }
}

/// Whether the character at `at` is a space or an apostrophe that exactly three digits follow.
bool separates_thousands(std::string_view text, std::size_t at) {
  if (at == 0 || (text[at] != ' ' && text[at] != '\'')) return false;
  const std::string_view next = text.substr(at + 1, 4);
  return std::min(next.find_first_not_of(digits), next.size()) == 3;
}

}  // namespace

std::string_view leading_numeral(std::string_view text) {
  constexpr std::string_view digits_and_marks = "0123456789.,";
  const bool has_sign = text.find_first_of("+-") == 0;
  std::size_t end = text.find_first_not_of(digits_and_marks, has_sign ? 1 : 0);
  while (end != none && separates_thousands(text, end)) end = text.find_first_not_of(digits_and_marks, end + 1);
  const std::string_view numeral = text.substr(0, end);
  return numeral.find_first_of(digits) == none ? std::string_view() : numeral;
}

std::optional<std::string> plain_numeral(std::string_view numeral, char mark) {
  std::string plain = numeral.starts_with('-') ? "-" : "";
  if (numeral.find_first_of("+-") == 0) numeral.remove_prefix(1);
  const std::size_t point = numeral.find(mark);
  if (!is_well_grouped(numeral.substr(0, point))) return std::nullopt;
  if (point != none && numeral.find_first_not_of(digits, point + 1) != none) return std::nullopt;
  for (const char c : numeral) {
    if (c == mark) plain += '.';
    if (digits.find(c) != none) plain += c;
  }
  return plain;
}

char shown_mark(std::string_view numeral) {
  const bool fits_point = plain_numeral(numeral, '.').has_value();
  const bool fits_comma = plain_numeral(numeral, ',').has_value();
  if (fits_point == fits_comma) return 0;
  return fits_point ? '.' : ',';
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
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) return std::nullopt;
  return value;
}

}  // namespace evram::input
