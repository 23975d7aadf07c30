# How many trips does load shedding cost a rural fleet, and would a generator win them back?
# Sourced: the generator's chance of not starting (NREL's REopt defaults). Everything else is assumed. Try
#   evram sweep scenarios/rural-shedding.yaml --vary "stations.yard.diesel.power=0 kW,20 kW,40 kW" \
#     --measure fleets/minibuses/missed_duties --measure stations/yard/cost
evram: 1
name: Rural fleet under load shedding

run: {horizon: 1 year, replications: 200}

blocks:
  rota:
    shedding:
      - {from: "18:00", to: "22:00"}
      - {from: "02:00", to: "04:00", days: [mon, wed, fri]}
  faults: {saifi: 30 /year, saidi: 120 h}
  storms: {failure: 4 /year, repair: {lognormal: {mean: 30 h, sd: 20 h}}}

grids:
  district: {series: [rota, faults, storms]}

stations:
  yard:
    chargers: 5
    power: 11 kW
    order: earliest_departure
    grid: district
    diesel: {power: 0 kW, start_failure: 0.0094, failure: 1100 h, repair: 3 days, fuel_price: 1.4 /L}
    cost: {energy: 0.15 /kWh}

fleets:
  minibuses:
    size: 7
    vehicle: {failure: 4 /year, repair: 3 days}
    battery: {capacity: 90 kWh, reserve: 10 %}
    consumption: {uniform: [0.34 kWh/km, 0.42 kWh/km]}
    duties:
      - {leave: "05:30", return: "19:00", distance: 180 km, count: 5, days: mon-sat}
      - {leave: "08:00", return: "16:00", distance: 100 km}
    tolerated_delay: 30 min
    station: yard
    cost: {missed_duty: 120}
