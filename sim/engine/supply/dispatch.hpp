// Who supplies a station at one moment. The same rule serves in normal running and in outages.
#pragma once

#include "sim/model/supply.hpp"

namespace evram::engine {

/// What is wanted, and what each source could do, in kW.
struct Offer {
  double demand = 0;
  double solar = 0, wind = 0;
  double grid = 0, sales = 0;
  double storage = 0, reserve = 0;  // from the storage, before the generator or after it
  double room = 0;                  // into the storage
  double diesel = 0, diesel_least = 0;
  model::Converter converter;
};

/// In kW. Solar, wind, diesel, grid and discharge sum to the rest.
struct Flows {
  double solar = 0, wind = 0, diesel = 0, grid = 0, discharge = 0;
  double served = 0, charge = 0, sold = 0, curtailed = 0, converter_loss = 0;
};

/// Renewables first, then grid, storage, diesel and the storage's reserve. What is left over fills the storage, and
/// is then sold or curtailed. The grid fills the storage too, as far as its connection allows.
Flows dispatch(const Offer& offer);

}  // namespace evram::engine
