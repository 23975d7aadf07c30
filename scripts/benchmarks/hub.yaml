# A public hub under a site limit, whose visitors queue and give up.
evram: 1
run: {horizon: 1 year, replications: 64}
stations:
  hub:
    chargers: 16
    charger: {failure: 1500 h, repair: 48 h}
    power: 150 kW
    site_limit: 1400 kW
    grid: {failure: 60 days, repair: 3 h}
    arrivals:
      rate: 22 /h
      by_hour: [2, 1, 1, 1, 1, 2, 4, 7, 9, 10, 11, 12, 13, 13, 13, 14, 14, 13, 11, 9, 7, 5, 4, 3]
    energy: {lognormal: {mean: 42 kWh, sd: 16 kWh}}
    waiting_room: 8
    patience: 25 min
