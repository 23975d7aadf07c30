# Sagar and others (2022), section 5: a charging station on diesel, against one on diesel and renewables.
# From its Tables 2 and 3: costs, lives, derating, hub height, minimum load, the battery unit (167 Ah at 24 V, or 4 kWh),
# efficiencies and grid prices. It does not say what its prices are per; we take a kW, a turbine or a battery unit.
# It gives neither load nor weather. So these are ASSUMED: the visitors (about 500 kWh a day), the climate, the turbine's curve,
# the outages, the failures, the fuel's price, the grid's CO2, and 25 years at 6 %.
evram: 1
name: Diesel against diesel and renewables

parameters: {solar: 50 kW, turbines: 10, diesel: 50 kW, batteries: 50, converter: 50 kW, connection: 10 kW}

run: {horizon: 1 year, replications: 100}

weathers:
  plateau:
    latitude: 13
    irradiation: [5.4 kWh/m2/day, 6.1 kWh/m2/day, 6.6 kWh/m2/day, 6.4 kWh/m2/day, 6.0 kWh/m2/day, 4.8 kWh/m2/day,
                  4.5 kWh/m2/day, 4.5 kWh/m2/day, 5.0 kWh/m2/day, 4.6 kWh/m2/day, 4.5 kWh/m2/day, 4.7 kWh/m2/day]
    wind: 4.5 m/s
    temperature: 24 °C

grids:
  feeder: {saifi: 150 /year, saidi: 400 h}

stations:
  diesel: &station
    chargers: 3
    power: 22 kW
    arrivals: {rate: 25 /day, by_hour: [1, 1, 1, 1, 1, 2, 4, 8, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 8, 6, 4, 3, 2, 1]}
    energy: {gamma: {mean: 20 kWh, sd: 7 kWh}}
    patience: 1 h
    waiting_room: 4
    grid: feeder
    grid_limit: connection
    grid_co2: 0.7 kg/kWh
    diesel: {power: diesel, minimum_load: 25 %, start_failure: 0.0094, failure: 1100 h, repair: 2 days, fuel_price: 1 /L,
             capital: 2250 /kW, upkeep: 0.15 /h, life: 15000 h}
    cost: {energy: 0.093 /kWh, sell: 0.036 /kWh, years: 25, discount: 6 %}
  hybrid:
    <<: *station
    weather: plateau
    solar: {power: solar, derating: 88 %, tilt: 13, capital: 3000 /kW, replacement: 2500 /kW, upkeep: 50 /kW/year, life: 25 years}
    wind: {count: turbines, hub_height: 24 m, curve: [[3 m/s, 0 kW], [7 m/s, 0.7 kW], [12 m/s, 3 kW], [24 m/s, 3 kW]],
           capital: 7000, upkeep: 80 /year, life: 20 years}
    storage: {capacity: batteries * 4 kWh, efficiency: 85 %, reserve: 20 %, capital: 550 / 4 kWh, upkeep: 10 / 4 kWh / year, life: 15 years}
    converter: {power: converter, efficiency: 90 %, rectifier_efficiency: 85 %, capital: 300 /kW, life: 10 years}
