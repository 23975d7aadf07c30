# Sagar and others (2022), equation 44 and Table 1: a pack's age as a yearly chain.
# The hazards and shares are the paper's. The fleet's size and the costs are assumed.
evram: 1
name: Battery ageing and replacement

parameters:
  limit: 8 years           # at which a pack is replaced in any case
  breakdown: 12000         # what a worn-out pack costs on top of a new one

run: {horizon: 80 years, warmup: 40 years, replications: 400, times: [1 year, 4 years, 8 years, 16 years]}

fleets:
  hazards:
    size: 100
    battery:
      ageing: {hazards: [1 %, 3 %, 5 %, 8 %, 12 %, 16 %, 25 %, 30 %], replace_at: limit, cost: 9000, failure_cost: breakdown}
  cohort:
    size: 100
    battery:
      ageing: {shares: [1 %, 3 %, 5 %, 10 %, 15 %, 20 %, 26 %, 20 %], replace_at: limit, cost: 9000, failure_cost: breakdown}
