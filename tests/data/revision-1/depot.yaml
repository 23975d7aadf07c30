# The shards and the checkpoint here were made from this file by evram 0.1.0, whose engine has revision 1.
evram: 1
run: {horizon: 300 days, replications: 40, times: [1 day], durations: [1 day]}
stations:
  depot: {chargers: 20, power: 75 kW, site_limit: 1000 kW, grid: {failure: 20 days, repair: 5 h}}
fleets:
  buses:
    size: 42
    vehicle: {failure: 900 h, repair: 30 h}
    battery: {capacity: 420 kWh, reserve: 10 %}
    consumption: {uniform: [1.2 kWh/km, 1.5 kWh/km]}
    duties: duties.csv
    station: depot
  vans:
    size: 2
    battery: {capacity: 80 kWh, power: 11 kW}
    consumption: 0.3 kWh/km
    duties: [{name: post, leave: "08:00", return: "16:00", distance: 120 km, count: 2}]
