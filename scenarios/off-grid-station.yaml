# What do sun, wind, storage and a generator give a station with no grid, and at what cost?
# Every figure is assumed. The weather is made up from monthly means, anew in each replication;
# `weather: FILE` reads a TMY3, EPW, PVGIS or NSRDB file instead.
evram: 1
name: Off-grid charging station

run: {horizon: 1 year, replications: 200}

stations:
  outpost:
    chargers: 3
    power: 50 kW
    grid: none
    arrivals: {rate: 0.8 /h, by_hour: [1, 1, 1, 1, 1, 2, 4, 8, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 8, 6, 4, 3, 2, 1]}
    energy: {gamma: {mean: 30 kWh, sd: 10 kWh}}
    patience: 45 min
    weather:
      latitude: -24
      irradiation: [7.4 kWh/m2/day, 6.9 kWh/m2/day, 6.2 kWh/m2/day, 5.3 kWh/m2/day, 4.5 kWh/m2/day, 4.1 kWh/m2/day,
                    4.4 kWh/m2/day, 5.3 kWh/m2/day, 6.3 kWh/m2/day, 7.0 kWh/m2/day, 7.4 kWh/m2/day, 7.5 kWh/m2/day]
      wind: 4.5 m/s
      temperature: 24 °C
    solar: {power: 100 kW, derating: 88 %, tilt: 24, temperature_coefficient: -0.4 %,
            capital: 1100 /kW, upkeep: 18 /kW/year, life: 25 years}
    wind: {count: 2, hub_height: 24 m, curve: [[3 m/s, 0 kW], [7 m/s, 2.5 kW], [12 m/s, 10 kW], [25 m/s, 10 kW]],
           failure: 1 /year, repair: 10 days, capital: 40000, upkeep: 800 /year, life: 20 years}
    storage: {capacity: 400 kWh, power: 150 kW, efficiency: 92 %, reserve: 15 %, capital: 350 /kWh, life: 15 years}
    converter: {power: 150 kW, efficiency: 96 %, failure: 0.3 /year, repair: 7 days, capital: 200 /kW, life: 12 years}
    diesel: {power: 60 kW, minimum_load: 30 %, start_failure: 1 %, failure: 1100 h, repair: 3 days,
             tank: 1000 L, refill: 5 days, fuel_price: 1.5 /L, capital: 500 /kW, upkeep: 1.5 /h, life: 15000 h}
    cost: {years: 25, discount: 6 %}
