# Will each port make its 97 %, and how many drivers go away without a charge?
# Sourced: the grid (US average for 2023, EIA) and the uptime thresholds. Everything else is assumed.
# Try --set workshops.service.spares.power_module.stock=2, or --set stations.hub.chargers=8.
evram: 1
name: Highway fast-charging hub

run: {horizon: 1 year, replications: 200}

blocks:
  power_module: {failure: 0.5 /year, repair: {fixed: 3 h}, cost: 4000}
  cable: {failure: 1500 h, repair: {fixed: 1 h}, clock: use, cost: 900}   # it wears only while delivering
  payment: {failure: 1.5 /year, repair: {fixed: 1 h}, cost: 200}
  port: {series: [power_module, cable, payment]}

workshops:
  service:
    notice: 6 h                                     # until someone reports the fault
    travel: {fixed: 2 h}
    shifts: [{from: "08:00", to: "18:00", days: weekdays}]
    spares: {power_module: {stock: 0, lead_time: {lognormal: {mean: 10 days, sd: 4 days}}}}

stations:
  hub:
    chargers: 6
    charger: port
    power: 150 kW
    site_limit: 750 kW
    losses: 6 %
    grid: {saifi: 1.348 /year, saidi: 366.6 min}
    workshop: service
    arrivals:
      rate: 7 /h
      by_hour: [2, 1, 1, 1, 1, 2, 4, 7, 9, 10, 11, 12, 13, 13, 13, 14, 14, 13, 11, 9, 7, 5, 4, 3]
      by_weekday: [9, 8, 8, 9, 13, 11, 13]
    energy: {gamma: {mean: 42 kWh, sd: 16 kWh}}
    waiting_room: 4
    patience: 25 min
    start_failure: 8 %
    revenue: 0.48 /kWh
    cost: {energy: 0.16 /kWh, repair: 140 /h, lost_customer: 15}
