# Buses in kWh under a site limit. measure.py makes the duties, and scales the depot.
evram: 1
run: {horizon: 1 year, replications: 64}
stations:
  depot:
    chargers: 80
    charger: {failure: 4000 h, repair: 72 h}
    power: 150 kW
    site_limit: 3600 kW
    taper: [[80 %, 50 %], [95 %, 20 %]]
    grid: {failure: 60 days, repair: 3 h}
fleets:
  buses:
    size: 132
    vehicle: {failure: 1200 h, repair: 30 h}
    battery: {capacity: 440 kWh, reserve: 10 %}
    consumption: {lognormal: {mean: 1.4 kWh/km, sd: 0.1 kWh/km}}
    duties: duties.csv
    station: depot
