// An axis of a chart, with round ticks.
#pragma once

#include <string>
#include <vector>

namespace evram::output::svg {

/// Maps values to pixels. Its ends are the round numbers just outside the data.
class Axis {
 public:
  /// A logarithmic axis needs `least` to be above 0, and is linear otherwise.
  Axis(double least, double most, double from_pixel, double to_pixel, bool logarithmic = false);

  double pixel(double value) const;
  const std::vector<double>& ticks() const { return ticks_; }
  std::string label(double tick) const;

 private:
  bool logarithmic_;
  double from_pixel_;
  double to_pixel_;
  double step_ = 1;  // between ticks; in powers of ten if the axis is logarithmic
  std::vector<double> ticks_;
};

}  // namespace evram::output::svg
