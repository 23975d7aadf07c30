# Thakur, Joshi, Sharma and Tiwari, system 2: a plug-in hybrid, whose supplies must run low before they can fail.
# Sourced: the transitions (the differential equations of section 7.1) and every rate (section 8).
# Assumed: the unit of time, a year. The paper names none.
evram: 1
name: Plug-in hybrid (Thakur and others)

parameters:
  alpha: 0.4 /year   # the petrol supply fails; Table 1 varies it
  beta: 0.4 /year    # the battery fails; Table 2 varies it

run: {horizon: 110 years, warmup: 10 years, replications: 2000, times: [1 year, 10 years]}

blocks:
  plug_in_hybrid:
    start: sound
    down: [stopped]
    transitions:
      - [sound, low_petrol, 3 /year]       # α1
      - [low_petrol, sound, 2.5 /year]     # μ1
      - [sound, low_battery, 2.5 /year]    # α2
      - [low_battery, sound, 3 /year]      # δ1
      - [low_petrol, no_petrol, alpha]
      - [low_battery, no_battery, beta]
      - [no_petrol, sound, 2.5 /year]      # δ
      - [no_battery, sound, 2 /year]       # λ
      - [no_petrol, stopped, 1.5 /year]    # β′
      - [no_battery, stopped, 1.5 /year]   # α′
      - [stopped, sound, 3.5 /year]        # θ, which the first row of the paper's matrix leaves out

fleets:
  car: {vehicle: plug_in_hybrid}
