# A depot that runs the timetable of a GTFS feed. The town, its feed and every figure are invented.
# To see what is read from the feed: evram import gtfs eastmere --date 2025-03-12 --depot yard
evram: 1
name: Eastmere's buses

run: {horizon: 1 year, replications: 200}

stations:
  depot:
    chargers: 4
    power: 120 kW
    charger: {failure: 4000 h, repair: 3 days}

fleets:
  buses:
    size: 6
    vehicle: {failure: 3000 h, repair: 10 h, clock: use}
    battery: {capacity: 500 kWh, reserve: 10 %}
    consumption: {lognormal: {mean: 1.2 kWh/km, sd: 0.08 kWh/km}}
    duties:
      gtfs: eastmere         # a folder of tables, or a zip
      date: "2025-03-12"     # its week repeats
      depot: yard            # a stop, or [latitude, longitude]
    tolerated_delay: 10 min
    station: depot
