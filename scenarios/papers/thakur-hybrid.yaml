# Thakur, Joshi, Sharma and Tiwari, system 1: a hybrid that runs until both petrol supply and battery fail.
# Sourced: the transitions (the differential equations of section 5.1) and every rate (section 8).
# Assumed: the unit of time, a year. The paper names none.
evram: 1
name: Hybrid (Thakur and others)

parameters:
  alpha: 0.4 /year   # the petrol supply fails; Table 1 varies it
  beta: 0.4 /year    # the battery fails; Table 2 varies it

run: {horizon: 110 years, warmup: 10 years, replications: 2000, times: [1 year, 10 years]}

blocks:
  hybrid:
    start: sound
    down: [stopped]
    watch: {p2: [no_battery]}   # the tables print 1 − P2 as the availability, though the car runs in this state
    transitions:
      - [sound, no_petrol, alpha]
      - [sound, no_battery, beta]
      - [no_petrol, sound, 2.5 /year]      # δ
      - [no_battery, sound, 2 /year]       # λ
      - [no_petrol, stopped, 1.5 /year]    # β′
      - [no_battery, stopped, 1.5 /year]   # α′
      - [stopped, sound, 3.5 /year]        # θ

fleets:
  car: {vehicle: hybrid}
