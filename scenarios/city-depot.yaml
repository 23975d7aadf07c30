# A city bus depot: 120 buses share 26 fast chargers, one workshop and the town's grid.
# Copy it, change the numbers, and run it again. Every figure here is an assumption, not data.
evram: 1
name: City depot

parameters:
  repair_speed: 1                   # try --set parameters.repair_speed=2

run: {horizon: 1 year, warmup: 7 days, replications: 1000}

blocks:
  # A bare rate or mean is an exponential time.
  battery: {failure: 0.4 /year, repair: 4 days / repair_speed}
  power_electronics: {failure: 1.2 /year, repair: 36 h / repair_speed}
  running_gear: {failure: 6 /year, repair: {lognormal: {mean: 10 h / repair_speed, sd: 6 h / repair_speed}}}
  # Motors wear out, and a bus keeps going on one of its two.
  motor: {failure: {weibull: {shape: 2, scale: 4 years}}, repair: 2 days / repair_speed}
  bus:
    series: [battery, power_electronics, running_gear, {parallel: [{copies: 2, of: motor}]}]
  fast_charger: {failure: 1500 h, repair: 48 h}

grids:
  town: {failure: 30 days, repair: 3 h}

workshops:
  garage: {crews: 4}

stations:
  depot: {chargers: 26, charger: fast_charger, grid: town}

fleets:
  buses:
    size: 120
    vehicle: bus
    discharge: {uniform: [6 h, 10 h]}           # time in service on one charge
    charge: {lognormal: {mean: 100 min, sd: 20 min}}
    station: depot
    workshop: garage
    required: 90                                # buses that the timetable needs
