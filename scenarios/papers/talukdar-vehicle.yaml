# Talukdar and Deka 2021, section 4: a plug-in vehicle that stops when any of its six parts fails.
# Sourced: every rate (Table A1). Nothing is assumed. Results: docs/papers.md.
evram: 1
name: Plug-in vehicle (Talukdar and Deka)

parameters:
  repair_speed: 1   # multiplies every repair rate in the table; Figure 9 goes from 1 to 2

run: {horizon: 15 years, replications: 200000, times: [5 years, 10 years, 15 years], durations: [1 year, 5 years]}

tables: {blocks: talukdar-parts.csv}

blocks:
  energy_source: {series: [charge_controller, battery, energy_management]}
  propulsion: {series: [vehicle_controller, power_converter, motor]}
  plug_in: {series: [energy_source, propulsion]}

fleets:
  car: {vehicle: plug_in}
