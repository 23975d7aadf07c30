# The same as operations.yaml, but no time is exponential.
evram: 1
run: {horizon: 1 year, replications: 128}
workshops:
  garage: {crews: 8}
stations:
  depot:
    chargers: 40
    charger: {failure: {weibull: {shape: 1.5, scale: 1500 h}}, repair: {lognormal: {mean: 48 h, sd: 24 h}}}
    grid: {failure: {weibull: {shape: 1.5, scale: 100 h}}, repair: {lognormal: {mean: 4 h, sd: 2 h}}}
fleets:
  buses:
    size: 200
    discharge: {weibull: {shape: 3, scale: 9 h}}
    charge: {lognormal: {mean: 90 min, sd: 30 min}}
    station: depot
    workshop: garage
    vehicle:
      series:
        - {failure: {weibull: {shape: 1.5, scale: 20000 h}}, repair: {lognormal: {mean: 72 h, sd: 36 h}}}
        - {failure: {weibull: {shape: 1.5, scale: 15000 h}}, repair: {lognormal: {mean: 24 h, sd: 12 h}}}
        - {failure: {weibull: {shape: 1.5, scale: 12000 h}}, repair: {lognormal: {mean: 12 h, sd: 6 h}}}
        - {failure: {weibull: {shape: 1.5, scale: 10000 h}}, repair: {lognormal: {mean: 36 h, sd: 18 h}}}
        - {failure: {weibull: {shape: 1.5, scale: 18000 h}}, repair: {lognormal: {mean: 48 h, sd: 24 h}}}
        - {failure: {weibull: {shape: 1.5, scale: 2500 h}}, repair: {lognormal: {mean: 8 h, sd: 4 h}}}
