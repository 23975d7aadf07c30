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
  std::vector<std::string> categories;  // if there are any, values are places in this list
};

/// For a measure's unit. Shares are shown in per cent.
Scale scale_of(const std::string& name, const std::string& unit);

/// For hours, in a unit that suits the longest.
Scale time_scale(const std::string& name, double longest);

struct Datum {
  double x, y;
  double low = std::numeric_limits<double>::quiet_NaN(), high = std::numeric_limits<double>::quiet_NaN();
};

struct Series {
  enum class Style { band, dashes, dots, specks, ring };

  std::string name;  // none keeps it out of the legend
  Style style;
  svg::Colour colour;
  std::vector<Datum> data;
};

/// `goal` is drawn as a level line.
Figure plot(const std::string& title, const Scale& x, const Scale& y, const std::vector<Series>& series,
            std::optional<double> goal = {});

/// Series stacked at each x, which are the same for all and evenly spaced.
Figure columns(const std::string& title, const Scale& x, const Scale& y, const std::vector<Series>& series);

/// `counted` names what the values are of: "replications".
Figure histogram(const std::string& title, const Scale& x, const std::string& counted, std::vector<double> values);

struct Bar {
  std::string label, text;  // with neither, it goes under the bar before it
  double value, low, high;
  svg::Colour colour = svg::blue;
};

Figure bars(const std::string& title, const Scale& scale, const std::vector<Bar>& list);

/// One bar, divided among shares that sum to 1.
Figure strip(const std::string& title, const std::vector<Bar>& parts);

Figure::Key swatch(const std::string& label, svg::Colour colour);

}  // namespace evram::output
