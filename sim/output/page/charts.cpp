// The scales and legends of charts. The charts themselves are drawn in plots.cpp and bars.cpp.
#include "sim/output/page/charts.hpp"

#include <fmt/core.h>

#include "sim/model/law.hpp"

namespace evram::output {

Scale scale_of(const std::string& name, const std::string& unit) {
  if (unit == "1") return {name + " (%)", 100};
  if (unit == "points") return {name + " (% points)", 100};
  if (unit.empty() || unit == "count" || unit == "money") return {name};
  const bool has_unnamed_numerator = unit.starts_with("1/") || unit.starts_with("money/") || unit.starts_with('/');
  if (has_unnamed_numerator) return {fmt::format("{} (per {})", name, unit.substr(unit.find('/') + 1))};
  return {fmt::format("{} ({})", name, unit)};
}

Scale time_scale(const std::string& name, double longest) {
  if (longest > 2 * model::hours_per_year) return {name + " (years)", 1 / model::hours_per_year};
  if (longest > 96) return {name + " (days)", 1.0 / 24};
  return {name + " (h)"};
}

Figure::Key swatch(const std::string& label, svg::Colour colour) {
  return {label, svg::picture(12, 12, "", svg::box({0, 0}, {12, 12}, colour))};
}

}  // namespace evram::output
