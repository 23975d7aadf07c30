# Queueing alone: nothing fails but the grid.
evram: 1
run: {horizon: 1 year, replications: 256}
stations:
  depot: {chargers: 40, grid: {failure: 100 h, repair: 4 h}}
fleets:
  buses: {size: 200, discharge: 8 h, charge: 90 min, station: depot}
