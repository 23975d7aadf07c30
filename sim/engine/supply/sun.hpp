// Where the sun is, and what falls on a tilted panel. Irradiance is in W/m².
#pragma once

#include "sim/model/supply.hpp"

namespace evram::engine {

struct Sun {
  double up, east, north;  // a unit vector towards it
  double outside;          // irradiance above the atmosphere, facing it
};

/// At an hour of the scenario's clock, by Spencer's series (1971).
Sun sun_at(const model::Weather& weather, double time);

/// A panel of one tilt and azimuth under the sky of Hay and Davies (1980), above ground that reflects evenly.
class Panel {
 public:
  explicit Panel(const model::Solar& solar);

  double irradiance(const Sun& sun, const model::Weather::Sample& sky) const;

  /// In kW, with the cells as warm as they are for a nominal operating temperature of 45 °C.
  double power(const Sun& sun, const model::Weather::Sample& sky) const;

 private:
  model::Solar solar_;
  double up_, east_, north_;  // its normal
};

}  // namespace evram::engine
