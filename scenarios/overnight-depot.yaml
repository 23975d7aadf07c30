# Will every bus leave tomorrow morning?
# Sourced: the grid (US average for 2023, EIA) and the mean consumption (a 12 m bus, FTA Report 0118).
# Everything else is assumed. Try --set stations.depot.site_limit="900 kW", or --set fleets.buses.size=46.
evram: 1
name: Overnight bus depot

run: {horizon: 1 year, replications: 200}

blocks:
  drive: {failure: 3000 h, repair: 10 h, clock: use, cost: 2500}     # it wears only on the road
  brakes:
    failure: {weibull: {shape: 3, scale: 6000 h}}
    repair: 8 h
    clock: use
    cost: 1800
    maintenance: {age: 3000 h, takes: {fixed: 3 h}, cost: 600}
  bus: {series: [drive, brakes]}

grids:
  city: {saifi: 1.348 /year, saidi: 366.6 min}

workshops:
  garage:
    crews: 3
    shifts: [{from: "06:00", to: "22:00", days: mon-sat}]
    spares: {drive: {stock: 5, lead_time: {fixed: 14 days}}}

stations:
  depot:
    chargers: 30
    power: 75 kW
    site_limit: 1500 kW
    losses: 7 %
    taper: {from: 85 %, to: 30 %}
    order: lowest_charge
    charger: {failure: 4000 h, repair: 3 days}
    grid: city
    cost:
      energy: [{price: 0.18 /kWh}, {from: "23:00", to: "06:00", price: 0.09 /kWh}]

fleets:
  buses:
    size: 43
    vehicle: bus
    battery: {capacity: 420 kWh, reserve: 10 %}
    consumption: {lognormal: {mean: 1.47 kWh/km, sd: 0.08 kWh/km}}
    consumption_by_month: [1.15, 1.12, 1.05, 1, 0.97, 1, 1.03, 1.03, 0.97, 1, 1.07, 1.13]   # heating and cooling
    duties:                                                          # or the name of a CSV file
      - {leave: "05:30", return: "21:30", distance: 190 km, count: 16}
      - {leave: "06:30", return: "19:30", distance: 160 km, count: 14, days: mon-sat}
      - {leave: "07:00", return: "18:30", distance: 120 km, count: 10, days: weekdays}
    tolerated_delay: 15 min
    station: depot
    workshop: garage
    cost: {repair: 95 /h, missed_duty: 800}
