# Talukdar and Deka 2021, equations 38 to 41: a battery and a station that ignore each other, so that
# the battery charges even while the station is out. Compare talukdar-coupled.yaml.
# Assumed: all four times, as the paper has no discharge or charge rate. The station's two are the mean
# up and down times of the coupled model's charger and grid in series.
evram: 1
name: Battery and station, independent (Talukdar and Deka)

parameters: {discharge: 10 h, charge: 3 h, station_up: 35.189 h, station_down: 7.596 h}

run: {horizon: 120 days, warmup: 30 days, replications: 2000, times: [120 days]}

blocks:
  battery_and_station:   # Figure 7
    start: charged_on
    down: [empty_on, empty_off]
    watch: {p1: [charged_on], p2: [charged_off], p3: [empty_on], p4: [empty_off]}
    transitions:
      - [charged_on, empty_on, discharge]
      - [charged_off, empty_off, discharge]
      - [empty_on, charged_on, charge]
      - [empty_off, charged_off, charge]   # a charge with no station to give it
      - [charged_on, charged_off, station_up]
      - [empty_on, empty_off, station_up]
      - [charged_off, charged_on, station_down]
      - [empty_off, empty_on, station_down]

fleets:
  car: {vehicle: battery_and_station}
