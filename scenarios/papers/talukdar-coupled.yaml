# The model that Talukdar and Deka 2021 describe in words in section 5: an empty vehicle waits until both
# the grid and the charger are back. The vehicle's own parts never fail here.
# Sourced: the ASAI (section 6.2). Assumed: every time. The charger's are on the scale of days, since
# Table A1's mean repair of 1.3 years would leave the vehicle waiting for that long.
evram: 1
name: Battery and station, coupled (after Talukdar and Deka)

parameters: {asai: 90.47 %}

run: {horizon: 120 days, warmup: 30 days, replications: 2000, times: [120 days]}

grids:
  feeder: {asai: asai, mean_outage: 4 h}

stations:
  roadside: {chargers: 1, charger: {failure: 20 days, repair: 2 days}, grid: feeder}

fleets:
  car: {discharge: 10 h, charge: 3 h, station: roadside}
