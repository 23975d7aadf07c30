#include "sim/output/page/axis.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/output/text/phrases.hpp"

namespace evram::output::svg {
namespace {

/// Rounds a step up to 1, 2 or 5 times a power of ten.
double round_step(double least_step) {
  const double power = std::pow(10, std::floor(std::log10(least_step)));
  for (const double multiple : {1, 2, 5})
    if (multiple * power >= least_step * (1 - 1e-9)) return multiple * power;
  return 10 * power;
}

}  // namespace

Axis::Axis(double least, double most, double from_pixel, double to_pixel, bool logarithmic)
    : logarithmic_(logarithmic && least > 0), from_pixel_(from_pixel), to_pixel_(to_pixel) {
  const bool has_data = least <= most;
  if (!has_data) {
    least = 0;
    most = 1;
  }
  if (logarithmic_) {
    least = std::log10(least);
    most = std::log10(most);
  }
  // An axis needs a length, so a single value gets a margin on the side that is towards 0.
  if (most - least <= 1e-11 * std::abs(most)) {
    const double margin = most == 0 ? 1 : std::abs(most) / 10;
    if (most > 0) {
      least -= margin;
    } else {
      most += margin;
    }
  }
  step_ = std::max(round_step((most - least) / 5), logarithmic_ ? 1.0 : 0.0);
  const double first = std::floor(least / step_ + 1e-9);
  const double last = std::ceil(most / step_ - 1e-9);
  for (int i = 0; i <= std::max(1.0, last - first); ++i) {
    const double position = (first + i) * step_;
    ticks_.push_back(logarithmic_ ? std::pow(10, position) : position);
  }
}

double Axis::pixel(double value) const {
  const auto position = [&](double number) { return logarithmic_ ? std::log10(number) : number; };
  const double start = position(ticks_.front());
  const double end = position(ticks_.back());
  return std::lerp(from_pixel_, to_pixel_, (position(value) - start) / (end - start));
}

std::string Axis::label(double tick) const {
  if (tick == 0) return "0";
  const double size = std::abs(tick);
  const double step = logarithmic_ ? size : step_;
  const std::string sign = tick < 0 ? "−" : "";
  if (size >= 1e12 || (size < 1e-4 && step < 1e-5)) return fmt::format("{}{:.3g}", sign, size);
  const double largest = std::max(-ticks_.front(), ticks_.back());
  if (step >= 1e3 && largest >= 1e6 && largest < 1e6 * step / 10) return fmt::format("{}{:g}M", sign, size / 1e6);
  if (step >= 100 && largest >= 1e5 && largest < 1e6) return fmt::format("{}{:g}k", sign, size / 1e3);
  if (step >= 1) return sign + with_commas(std::llround(size));
  const int decimals = static_cast<int>(-std::floor(std::log10(step) + 1e-9));
  return fmt::format("{}{:.{}f}", sign, size, decimals);
}

}  // namespace evram::output::svg
