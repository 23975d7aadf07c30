# What happens to a fleet as its batteries fade? Every figure is assumed. Try
#   evram sweep scenarios/ageing-fleet.yaml --vary "parameters.age=0 years..8 years step 2 years" \
#     --measure fleets/vans/missed_duties --measure fleets/vans/capacity
evram: 1
name: Delivery vans with fading batteries

parameters: {age: 6 years}

run: {horizon: 1 year, replications: 100}

stations:
  yard: {chargers: 8, power: 22 kW}

fleets:
  vans:
    size: 10
    battery:
      capacity: 80 kWh
      fade: {calendar: 7 %, exponent: 0.5, cycle: 0.005 %, age: age, replace_at: 75 %, cost: 11000}
    consumption: {lognormal: {mean: 0.31 kWh/km, sd: 0.025 kWh/km}}
    duties:
      - {leave: "06:00", return: "13:00", distance: 150 km, count: 9, days: mon-sat}
      - {leave: "15:00", return: "20:00", distance: 180 km, count: 6, days: mon-sat}
    station: yard
