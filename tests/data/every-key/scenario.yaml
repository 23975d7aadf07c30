# Each form that the examples lack, so that the tests of the schema meet every kind of map.
evram: 1
parameters:
  a: {lognormal: {median: 2 h, error_factor: 3}}
  b: {gamma: {mean: 2 h, sd: 1 h}}
run: {horizon: 14 days, replications: 2}
tables: {fleets: fleets.csv}
blocks:
  spare: {standby: [{failure: b}, {failure: b}], idle_ageing: 0.5}
  pair: {need: 1, of: [{failure: a, repair: {observed: {file: outages.csv, time: hours, unit: h}}}, {failure: b}]}
grids:
  logged: {replay: {file: outages.csv, duration: hours, duration_unit: h, period: 1 year}}
  listed: {replay: {outages: [[1 h, 2 h]], period: 1 day}}
  points: {charging_points: [{vehicles: 5, outage: 9 h}], mean_outage: 1 h}
stations:
  logged: {power: 50 kW, arrivals: {replay: {file: charges.csv}}, uptime_targets: {port: 98 %}, grid: logged}
  listed:
    power: 50 kW
    arrivals: {replay: {visits: [[1 h, 1 h, 9 kWh]]}}
    diesel: {power: 9 kW, fuel: {idle: 0.1 L/kWh}}
fleets:
  vans:
    vehicle: pair
    station: listed
    consumption: 0.2 kWh/km
    duties: [{leave: "06:00", return: "08:00", distance: 50 km, trips: [out, back]}]
    battery: {cell: cell.yaml, series: 100, parallel: 50, temperature: 25 °C}
