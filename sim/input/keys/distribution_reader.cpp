#include "sim/input/keys/distribution_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

/// A distribution has no unit. It gives multiples of one of the values that the user wrote, the reference.
using Relative = std::pair<Field, model::Distribution>;

/// The value of `field` divided by that of `reference`, which must be of the same kind.
double multiple_of(const Field& reference, const Field& field) {
  const ValueWithUnit one = reference.quantity();
  const ValueWithUnit amount = field.quantity();
  if (one.value <= 0) reference.fail("write a value above 0");
  if (amount.value < 0) field.fail(quote(field.text()) + " is negative; write 0 or more");
  if (amount.dimension != one.dimension && amount.value != 0)
    field.fail(fmt::format("{} is not of the same kind as {}; give them one unit", quote(field.text()),
                           quote(reference.text())));
  return amount.value / one.value;
}

template <class Law>
Relative by_moments(const Field& field) {
  field.allow({"mean", "sd"});
  const Field mean = field.require("mean", "0.4 /year");
  const Field sd = field.require("sd", "0.1 /year");
  const double spread = multiple_of(mean, sd);
  if (spread < 1e-4 || spread > 10) sd.fail("write an sd from a ten-thousandth of the mean to 10 times it");
  return {mean, Law{1, spread}};
}

/// A lognormal as reliability handbooks give it: its 95th percentile is the median times the error factor.
Relative by_error_factor(const Field& field) {
  constexpr double normal_95 = 1.6448536269514722;
  field.allow({"median", "error_factor"});
  const Field median = field.require("median", "0.4 /year");
  const Field factor = field.require("error_factor", "3");
  if (factor.number() <= 1 || factor.number() > 100) factor.fail("write a factor above 1, and up to 100");
  const double variance = std::pow(std::log(factor.number()) / normal_95, 2);
  const double mean = multiple_of(median, median) * std::exp(variance / 2);
  return {median, model::Lognormal{mean, mean * std::sqrt(std::expm1(variance))}};
}

/// A uniform distribution from two points, or a triangular one from three.
Relative by_points(const Field& field, std::size_t count) {
  const std::vector<Field> items =
      field.items(count, count == 2 ? "write [least, most]" : "write [least, likeliest, most]");
  std::vector<double> points(count);
  std::ranges::transform(items, points.begin(), [&](const Field& item) { return multiple_of(items.back(), item); });
  if (!std::ranges::is_sorted(points) || points.front() == 1) field.fail("these must rise; put the least first");
  if (count == 2) return {items.back(), model::Uniform{points[0], 1}};
  return {items.back(), model::Triangular{points[0], points[1], 1}};
}

Relative read_form(const Field& form) {
  if (form.key() == "uniform") return by_points(form, 2);
  if (form.key() == "triangular") return by_points(form, 3);
  if (form.key() == "gamma") return by_moments<model::Gamma>(form);
  return form.find("median") || form.find("error_factor") ? by_error_factor(form) : by_moments<model::Lognormal>(form);
}

}  // namespace

DistributionReading read_distribution(const Field& definition) {
  definition.allow({"lognormal", "gamma", "uniform", "triangular"});
  const std::vector<Field> forms = definition.entries();
  if (forms.size() != 1) definition.fail("name exactly one distribution, such as {uniform: [2 h, 5 h]}");
  const auto [reference, distribution] = read_form(forms.front());
  DistributionReading reading;
  reading.parameter = {definition.key(), reference.text(), distribution};
  reading.mean = reference.quantity();
  reading.mean.value *= reading.parameter.mean();
  return reading;
}

}  // namespace evram::input
