# The depot, with buses and chargers that fail, and crews. Every time is exponential.
evram: 1
run: {horizon: 1 year, replications: 128}
workshops:
  garage: {crews: 8}
stations:
  depot: {chargers: 40, charger: {failure: 1500 h, repair: 48 h}, grid: {failure: 100 h, repair: 4 h}}
fleets:
  buses:
    size: 200
    discharge: 8 h
    charge: 90 min
    station: depot
    workshop: garage
    vehicle:
      series:
        - {failure: 20000 h, repair: 72 h}
        - {failure: 15000 h, repair: 24 h}
        - {failure: 12000 h, repair: 12 h}
        - {failure: 10000 h, repair: 36 h}
        - {failure: 18000 h, repair: 48 h}
        - {failure: 2500 h, repair: 8 h}
