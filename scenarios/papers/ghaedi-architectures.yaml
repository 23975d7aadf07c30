# Ghaedi, Mahmoudian and Sedaghati 2022: seven drive trains built from one list of parts.
# Sourced: every rate (Table 1), and the series and all-electric diagrams (the text of sections 2 and 3).
# Assumed: the parallel and compound diagrams, chosen for their fit to Table 2. The paper has them only
# as Figures 12 and 13, which we have not seen.
evram: 1
name: Seven architectures (Ghaedi and others)

run: {horizon: 10 years, warmup: 30 days, replications: 10000, times: [1 year]}

tables: {blocks: ghaedi-parts.csv}

blocks:
  engine_and_generator: {series: [combustion, generator]}
  engine_and_transmission: {series: [combustion, transmission]}
  engine_and_split: {series: [combustion, power_split]}

  # Either source feeds the one electric drive.
  series_hybrid: {series: [common, converter, motor, {parallel: [engine_and_generator, hybrid_battery]}]}
  series_plug_in: {series: [common, converter, motor, {parallel: [engine_and_generator, plug_in_battery]}]}

  # Either drive turns the wheels.
  parallel_hybrid:
    series: [common, {parallel: [engine_and_transmission, {series: [hybrid_battery, converter, motor_generator]}]}]
  parallel_plug_in:
    series: [common, {parallel: [engine_and_transmission, {series: [plug_in_battery, converter, motor_generator]}]}]
  compound_hybrid:
    series: [common, {parallel: [engine_and_split, {series: [hybrid_battery, converter, motor]}]}]
  compound_plug_in:
    series: [common, {parallel: [engine_and_split, {series: [plug_in_battery, converter, motor]}]}]

  all_electric: {series: [common, converter, motor, electric_battery]}

fleets:
  series_hybrid: {vehicle: series_hybrid}
  parallel_hybrid: {vehicle: parallel_hybrid}
  compound_hybrid: {vehicle: compound_hybrid}
  series_plug_in: {vehicle: series_plug_in}
  parallel_plug_in: {vehicle: parallel_plug_in}
  compound_plug_in: {vehicle: compound_plug_in}
  all_electric: {vehicle: all_electric}
