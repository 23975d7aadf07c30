#include "sim/input/law.hpp"

#include <fmt/core.h>

#include "sim/input/words.hpp"

namespace evram::input {
namespace {

model::Law read_exponential(const Field& field) {
  const Quantity found = field.quantity();
  const std::string typed = quote(field.text());
  if (found.value < 0) field.fail(typed + " is negative; write a positive time or rate");
  if (found.is_number())
    field.fail(fmt::format(R"({0} has no unit; write "{1} min" or "{1} h" for a mean time, or "{1} /year" for a rate)",
                           typed, field.text()));
  if (found.is_time()) return model::Exponential{1 / field.in_range(found.value)};
  if (!found.is_rate()) field.fail(typed + R"( is neither a time nor a rate; write "36 h" or "0.4 /year")");
  if (found.value == 0) return model::Never{};
  field.in_range(1 / found.value);
  return model::Exponential{found.value};
}

model::Law read_weibull(const Field& field) {
  field.allow({"shape", "scale"});
  const Field shape = field.require("shape", "2");
  if (shape.number() < 0.05 || shape.number() > 1000) shape.fail("write a shape from 0.05 to 1000");
  return model::Weibull{shape.number(), field.require("scale", "4 years").positive_time()};
}

template <class Law>
model::Law read_by_moments(const Field& field) {
  field.allow({"mean", "sd"});
  const Field sd = field.require("sd", "30 min");
  const double mean = field.require("mean", "2 h").positive_time();
  if (sd.time() > 1000 * mean) sd.fail("this is over 1000 times the mean; check its unit");
  return sd.time() == 0 ? model::Law(model::Fixed{mean}) : Law{mean, sd.time()};
}

model::Law read_uniform(const Field& field) {
  const auto ends = field.items();
  if (ends.size() != 2) field.fail("expected two times; write [5 h, 9 h] or the like");
  const double low = ends[0].time(), high = ends[1].positive_time();
  if (low > high) field.fail("the first time is above the second; swap them");
  return low == high ? model::Law(model::Fixed{low}) : model::Uniform{low, high};
}

}  // namespace

model::Law read_law(const Field& field) {
  if (!field.is_map()) return read_exponential(field);
  field.allow({"weibull", "lognormal", "gamma", "uniform", "fixed", "exponential"});
  const auto laws = field.entries();
  if (laws.size() != 1) field.fail("name exactly one law, such as {fixed: 2 h}");
  const Field& law = laws[0];
  if (law.key() == "weibull") return read_weibull(law);
  if (law.key() == "lognormal") return read_by_moments<model::Lognormal>(law);
  if (law.key() == "gamma") return read_by_moments<model::Gamma>(law);
  if (law.key() == "uniform") return read_uniform(law);
  if (law.key() == "fixed") return model::Fixed{law.positive_time()};
  return read_exponential(law);
}

}  // namespace evram::input
