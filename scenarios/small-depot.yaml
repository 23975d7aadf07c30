# Four vans, two chargers and one mechanic: small enough that every measure has an exact value.
# Every figure here is an assumption. `evram solve` gives the long-run values and shows which part matters.
evram: 1
name: Small depot

run: {horizon: 90 days, replications: 10000, times: [1 day, 30 days, 90 days]}

blocks:
  drive: {failure: 20 days, repair: 16 h}
  port: {failure: 30 days, repair: 2 days}

grids:
  village: {failure: 10 days, repair: 5 h}

workshops:
  mechanic: {crews: 1}

stations:
  yard: {chargers: 2, charger: port, grid: village}

fleets:
  vans: {size: 4, vehicle: drive, discharge: 9 h, charge: 3 h, station: yard, workshop: mechanic, required: 3}
