# Talukdar and Deka 2021, section 5: a charger behind a grid.
# Sourced: the charger's rates (Table A1) and the outage hours of eight charging points (Table A2).
# Assumed: an outage lasts 4 h on average. The long-run shares do not depend on that.
evram: 1
name: Charging station (Talukdar and Deka)

run: {horizon: 5 years, replications: 4000, times: [5 years]}

blocks:
  supply: {charging_points: talukdar-charging-points.csv, mean_outage: 4 h}
  charging_system: {failure: 0.06 /year, repair: 0.768 /year}
  unrepaired_charger: {failure: 0.06 /year}

grids:
  feeder: supply   # its long-run availability is the ASAI of equation 42

stations:
  roadside: {chargers: 1, charger: charging_system, grid: feeder}   # its long-run uptime is equation 44

fleets:
  # Equation 43 is the chance that the power is on now and the charger has never failed.
  # That is `availability_at` for the supply in series with a charger that nobody repairs.
  equation_43: {vehicle: {series: [supply, unrepaired_charger]}}
