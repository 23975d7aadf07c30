#include "sim/input/keys/law_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

model::Law read_exponential(const Field& field) {
  const ValueWithUnit found = field.quantity();
  const std::string typed = quote(field.text());
  if (found.value < 0) field.fail(typed + " is negative; write a positive time or rate");
  if (found.is_number())
    field.fail(fmt::format(R"({0} has no unit; write "{1} min" or "{1} h" for a mean time, or "{1} /year" for a rate)",
                           typed, field.text()));
  if (found.is_time()) return model::Exponential{1 / field.in_range(found.value)};
  if (!found.is_rate()) field.fail(typed + R"( is neither a time nor a rate; write "36 h" or "0.4 /year")");
  if (found.value == 0) return model::Never{};
  field.in_range(1 / found.value);  // fails if the mean time is out of range
  return model::Exponential{found.value};
}

/// Reads the sizes in a law: times, or amounts in a unit.
struct Scale {
  std::string_view unit;  // empty for times

  double size(const Field& field) const { return unit.empty() ? field.time() : field.in(unit); }
  double positive(const Field& field) const { return unit.empty() ? field.positive_time() : field.positive_in(unit); }
  std::string example(int number) const { return fmt::format("{} {}", number, unit.empty() ? "h" : unit); }
};

model::Law read_weibull(const Field& field, Scale scale) {
  field.allow({"shape", "scale"});
  const Field shape = field.require("shape", "2");
  if (shape.number() < 0.05 || shape.number() > 1000) shape.fail("write a shape from 0.05 to 1000");
  return model::Weibull{shape.number(), scale.positive(field.require("scale", scale.example(40)))};
}

template <class Law>
model::Law read_by_moments(const Field& field, Scale scale) {
  field.refuse({"median", "error_factor", "mu", "sigma"},
               "give the `mean` and `sd` of the values themselves; a median is not the mean");
  field.allow({"mean", "sd"});
  const Field sd_field = field.require("sd", scale.example(1));
  const double mean = scale.positive(field.require("mean", scale.example(2)));
  const double sd = scale.size(sd_field);
  if (sd > 1000 * mean) sd_field.fail("this is over 1000 times the mean; check its unit");
  return sd == 0 ? model::Law(model::Fixed{mean}) : Law{mean, sd};
}

model::Law read_uniform(const Field& field, Scale scale) {
  const auto ends = field.items(
      2, fmt::format("expected two values; write [{}, {}] or the like", scale.example(5), scale.example(9)));
  const double low = scale.size(ends[0]);
  const double high = scale.positive(ends[1]);
  if (low > high) field.fail("the first value is above the second; swap them");
  return low == high ? model::Law(model::Fixed{low}) : model::Uniform{low, high};
}

model::Law read_observed(const Field& field, Scale scale) {
  std::vector<double> values;
  for (const Field& item : field.items()) values.push_back(scale.positive(item));
  if (values.empty()) field.fail("the list is empty; add the values, or name a file");
  std::ranges::sort(values);
  if (values.front() == values.back()) return model::Fixed{values.front()};
  return model::Observed{std::make_shared<const std::vector<double>>(std::move(values))};
}

model::Law read_named(const Field& field, Scale scale) {
  field.allow({"weibull", "lognormal", "gamma", "uniform", "fixed", "exponential", "observed"});
  const auto laws = field.entries();
  if (laws.size() != 1) field.fail(fmt::format("name exactly one law, such as {{fixed: {}}}", scale.example(2)));
  const Field& law = laws[0];
  if (law.key() == "weibull") return read_weibull(law, scale);
  if (law.key() == "lognormal") return read_by_moments<model::Lognormal>(law, scale);
  if (law.key() == "gamma") return read_by_moments<model::Gamma>(law, scale);
  if (law.key() == "uniform") return read_uniform(law, scale);
  if (law.key() == "observed") return read_observed(law, scale);
  if (law.key() == "fixed") return model::Fixed{scale.positive(law)};
  return scale.unit.empty() ? read_exponential(law) : model::Exponential{1 / scale.positive(law)};
}

}  // namespace

model::Law read_law(const Field& field) { return field.is_map() ? read_named(field, {}) : read_exponential(field); }

model::Law read_finite_law(const Field& field) {
  model::Law law = read_law(field);
  if (model::is_never(law)) field.fail("at the rate 0 this never ends; write a time or a rate above 0");
  return law;
}

model::Law read_amount(const Field& field, std::string_view unit) {
  return field.is_map() ? read_named(field, {unit}) : model::Fixed{field.positive_in(unit)};
}

}  // namespace evram::input
