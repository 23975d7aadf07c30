// Charts, sized so that their text can be read on a phone. Values that are not finite are left out.
#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "sim/output/page/page.hpp"
#include "sim/output/page/svg.hpp"

namespace evram::output {

/// What an axis shows.
struct Scale {
  std::string title;  // with the unit
  double factor = 1;  // from the values given to those shown
  bool logarithmic = false;
  std::vector<std::string> categories;  // if there are any, values are indices in this list
};

/// Makes the scale for a measure's unit. Shares are shown in per cent.
Scale scale_of(const std::string& name, const std::string& unit);

/// Makes the scale for values in hours. They are shown in hours, days or years, whichever suits the longest.
Scale time_scale(const std::string& name, double longest);

/// A point of a series, with the interval of its y if it has one.
struct Datum {
  double x;
  double y;
  double low = std::numeric_limits<double>::quiet_NaN();
  double high = std::numeric_limits<double>::quiet_NaN();
};

struct Series {
  enum class Style {
    band,    // a line, in a shaded band that shows the intervals
    dashes,  // a dashed line
    dots,    // dots with error bars
    specks,  // small dots, for many points
    ring,    // a circle that picks out a point of another series
  };

  std::string name;  // a series with no name is left out of the legend
  Style style;
  svg::Colour colour;
  std::vector<Datum> data;
};

/// `goal` is drawn as a horizontal line.
Figure plot(const std::string& title, const Scale& x, const Scale& y, const std::vector<Series>& series,
            std::optional<double> goal = {});

/// The series must all have the same x values, evenly spaced.
Figure stacked_columns(const std::string& title, const Scale& x, const Scale& y, const std::vector<Series>& series);

/// `counted` names what there is one value for, such as "replications".
Figure histogram(const std::string& title, const Scale& x, const std::string& counted, std::vector<double> values);

struct Bar {
  std::string label;  // a bar with no label is drawn close under the bar before it
  std::string text;   // the value in words
  double value;
  double low;
  double high;
  svg::Colour colour = svg::blue;
};

/// Draws horizontal bars, each with its interval.
Figure bar_chart(const std::string& title, const Scale& scale, const std::vector<Bar>& bars);

/// Draws one bar, divided among shares that sum to 1.
Figure divided_bar(const std::string& title, const std::vector<Bar>& parts);

/// Makes an entry of a legend, with a square of the colour.
Figure::Key swatch(const std::string& label, svg::Colour colour);

}  // namespace evram::output
