# Sagar, Hampannavar, Deepa and Bairwa 2022, section 4: the vehicle of Talukdar and Deka under other names.
# Sourced: the structure. Assumed: the rates are Talukdar and Deka's, as this paper's text gives none.
evram: 1
name: Electric vehicle (Sagar and others)

parameters: {repair_speed: 1}   # multiplies every repair rate in the table

run: {horizon: 15 years, replications: 200000, times: [5 years, 10 years, 15 years], durations: [1 year, 5 years]}

tables: {blocks: talukdar-parts.csv}

blocks:
  energy_unit: {series: [charge_controller, battery, energy_management]}   # section 4.1
  propulsion_unit: {series: [power_converter, motor, vehicle_controller]}  # section 4.2

fleets:
  ev: {vehicle: {series: [energy_unit, propulsion_unit]}}
